import { CORNERS } from "../../../runtime/cube/corner.js";
import { AXES } from "../../../runtime/cube/face.js";
import type { ChartsPlan, Spoke } from "../../../runtime/methods/charts/plan.js";
import type { Multicube } from "../../../runtime/topology/multicube.js";
import { type Skeleton, spokeIndex } from "../../../runtime/topology/skeleton.js";
import { normalize, vectorAt } from "./directions.js";
import { drawLink } from "./draw-link.js";
import { linksOf } from "./links.js";
import { tilesSphere } from "./tiling.js";
import { twistsOf } from "./twists.js";

/** Directions and lengths are free, so they are cut to nine decimals before anything is derived from them. */
function shortened(value: number): number {
  return Math.round(value * 1e9) / 1e9 + 0;
}

/** The plan for cubes whose links are simplicial, or the size of a link whose drawing could not be proved. */
export function planCharts(cubes: Multicube, skeleton: Skeleton): ChartsPlan | { readonly corners: number } {
  const { links } = linksOf(cubes, skeleton);
  const drawn = new Float64Array(3 * skeleton.spokeCount);
  for (const link of links) {
    const points = drawLink(link);
    link.spokes.forEach((spoke, point) => {
      drawn.set(vectorAt(points, point), 3 * spoke);
    });
  }
  const directions = drawn.map(shortened);
  const units = new Float64Array(directions.length);
  normalize(directions, units);
  const failed = links.find((link) => !tilesSphere(link, units));
  if (failed) return { corners: failed.triangles.length / 3 };
  return {
    method: "charts",
    version: 1,
    spokes: Array.from(
      { length: skeleton.spokeCount },
      (_, spoke): Spoke => [...vectorAt(directions, spoke), 1],
    ),
    cubes: twistsOf(cubes, skeleton, units).map((twists, cube) => ({
      corners: CORNERS.map((corner) => AXES.map((axis) => skeleton.spokeOf[spokeIndex(cube, corner, axis)])),
      twists,
    })),
  };
}
