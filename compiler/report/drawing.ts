/** Chooses and places the cubes that a report draws, so that its size is bounded whatever the structure's. */
import { EDGES } from "../../runtime/cube/corner.js";
import { AXES, FACES, type Vector3 } from "../../runtime/cube/face.js";
import type { Metric } from "../../runtime/geometry/metric.js";
import type { Manifold } from "../../runtime/topology/manifold.js";
import { type Multicube, partnerSlot } from "../../runtime/topology/multicube.js";
import type { Skeleton } from "../../runtime/topology/skeleton.js";
import { gluingText } from "../emit/mcube-text.js";
import type { DrawnCube, ViewerData } from "./data.js";
import { MOST_SAMPLED, sampleGrid, samplesOf } from "./samples.js";

const MOST_DRAWN = 256;

/** The least distance between centers in the picture, which leaves room to see every face. */
const SPACING = 1.8;

export interface Drawing {
  readonly data: ViewerData;
  /** Whether the cubes are in rows, and not where the structure puts them. */
  readonly inRows: boolean;
}

/** At most `MOST_DRAWN` cubes, in order of how many faces lie between them and `start`. */
function cubesNear(cubes: Multicube, start: number): number[] {
  const found = new Set([start]);
  for (const cube of found) {
    for (const face of FACES) if (found.size < MOST_DRAWN) found.add(cubes.neighbor[6 * cube + face]);
  }
  return [...found];
}

/** The centers, moved apart; or undefined if they are so strung out that the cubes would be specks. */
function spreadOut(centers: readonly Vector3[]): Vector3[] | undefined {
  const distances = centers.flatMap((a, index) =>
    centers.slice(index + 1).map((b) => Math.max(...AXES.map((axis) => Math.abs(a[axis] - b[axis])))),
  );
  const least = distances.reduce((a, b) => Math.min(a, b), SPACING);
  const greatest = distances.reduce((a, b) => Math.max(a, b), 0);
  const scale = SPACING / least;
  if (!(scale * greatest <= 2.5 * SPACING * Math.sqrt(centers.length))) return undefined;
  return centers.map((center) => center.map((value, axis) => scale * (value - centers[0][axis])) as Vector3);
}

function rowsOf(count: number): Vector3[] {
  const width = Math.ceil(Math.sqrt(count));
  return Array.from({ length: count }, (_, at) => [
    SPACING * (at % width),
    SPACING * Math.floor(at / width),
    0,
  ]);
}

export function gluingStatement({ cubes, cubeNames }: Manifold, cube: number, face: number): string {
  const slot = 6 * cube + face;
  return gluingText(cubeNames, slot, partnerSlot(cubes, slot), cubes.rotation[slot]);
}

export function drawingOf({ manifold, field, errors }: Metric, skeleton: Skeleton): Drawing {
  const { cubes, cubeNames, centers } = manifold;
  const worst = errors.worstKJump;
  const near = cubesNear(cubes, worst.cube);
  const variants = [...new Set(near.map((cube) => field.variantOf(cube)))].slice(0, MOST_SAMPLED);
  const drawn = near.toSorted((a, b) => a - b);
  const spread = spreadOut(drawn.map((cube) => centers[cube]));
  const positions = spread ?? rowsOf(drawn.length);
  const describe = (cube: number, place: number): DrawnCube => ({
    name: cubeNames[cube],
    position: positions[place],
    faces: FACES.map((face) => ({
      statement: gluingStatement(manifold, cube, face),
      rotation: cubes.rotation[6 * cube + face],
      neighbor: drawn.indexOf(cubes.neighbor[6 * cube + face]),
    })),
    valences: EDGES.map((edge) => skeleton.valence[skeleton.edgeOf[12 * cube + edge]]),
    samples: variants.indexOf(field.variantOf(cube)),
  });
  const cubeOfVariant = new Map(near.map((cube) => [field.variantOf(cube), cube]));
  const x = sampleGrid(variants.length);
  const data: ViewerData = {
    cubes: drawn.map(describe),
    x: [...x],
    samples: [...cubeOfVariant.values()].slice(0, variants.length).map((cube) => samplesOf(field, cube, x)),
    worst: { cube: drawn.indexOf(worst.cube), face: worst.face, point: worst.point },
  };
  return { data, inRows: spread === undefined };
}
