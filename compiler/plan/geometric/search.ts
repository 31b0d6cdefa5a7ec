import { CORNERS, farCorner } from "../../../runtime/cube/corner.js";
import { AXES } from "../../../runtime/cube/face.js";
import type { GeometricPlan } from "../../../runtime/methods/geometric/plan.js";
import { seededRandom } from "../../../runtime/system/random.js";
import type { Multicube } from "../../../runtime/topology/multicube.js";
import { type Skeleton, skeletonOf } from "../../../runtime/topology/skeleton.js";
import { MOST_CUBES } from "../../limits.js";
import { triangulateCubes } from "../../triangulation/from-cubes.js";
import { recoverTetrahedra } from "../../triangulation/recover.js";
import { quarterTetrahedra } from "../../triangulation/to-cubes.js";
import type { Triangulation } from "../../triangulation/triangulation.js";
import { Budget } from "./budget.js";
import { plainSolve } from "./plain-solve.js";
import { recogniseLens, recognisePrism, type Standard } from "./recognise.js";
import { simplifications } from "./simplifications.js";
import { chord } from "./space.js";

export type Finding =
  /** The given cubes serve best. */
  | { readonly kind: "given" }
  /** Another triangulation has a solution, or where the given cubes have one too, shorter edges. */
  | { readonly kind: "simplified"; readonly triangulation: Triangulation; readonly shorter: boolean }
  | { readonly kind: "standard"; readonly standard: Standard }
  | { readonly kind: "none" };

/** The search starts nothing new once it has done this much work. */
const WORK = 8e9;

/** A longer hyperbolic edge of a tetrahedron makes the metric converge slowly on a grid. */
const LONG_EDGE = 3.5;

/** Twice the longest edge of a hyperbolic cube, which is half of a tetrahedron's. No other plan has long edges. */
function longestEdge(plan: GeometricPlan | undefined): number {
  if (!plan) return Number.POSITIVE_INFINITY;
  let longest = 0;
  for (const shape of plan.curvature < 0 ? plan.shapes : []) {
    for (const corner of CORNERS) {
      for (const axis of AXES)
        longest = Math.max(longest, chord(-1, shape[corner], shape[farCorner(corner, axis)]));
    }
  }
  return 4 * Math.asinh(longest / 2);
}

function solveTriangulation(tets: Triangulation, budget: Budget): GeometricPlan | undefined {
  if (4 * tets.size > MOST_CUBES) return undefined;
  const cubes = quarterTetrahedra(tets);
  return plainSolve(cubes, skeletonOf(cubes), budget);
}

/** Chooses the triangulation, and nothing else: the metric is always the plain solve's. Its moves are seeded. */
export function search(cubes: Multicube, skeleton: Skeleton): Finding {
  const budget = new Budget(WORK);
  const given = plainSolve(cubes, skeleton);
  let shortest = longestEdge(given);
  let best: Finding = { kind: given ? "given" : "none" };
  if (shortest <= LONG_EDGE) return best;

  let current = recoverTetrahedra(cubes)?.triangulation ?? triangulateCubes(cubes);
  const layered = recogniseLens(current);
  if (layered) return { kind: "standard", standard: layered };
  const random = seededRandom(1);
  for (current of simplifications(current, random, budget)) {
    const longest = longestEdge(solveTriangulation(current, budget));
    if (longest < shortest) {
      shortest = longest;
      best = { kind: "simplified", triangulation: current, shorter: given !== undefined };
    }
    if (shortest <= LONG_EDGE) return best;
    const lens = recogniseLens(current);
    if (lens) return { kind: "standard", standard: lens };
  }
  const prism = best.kind === "none" ? recognisePrism(current, random, budget) : undefined;
  return prism ? { kind: "standard", standard: prism } : best;
}
