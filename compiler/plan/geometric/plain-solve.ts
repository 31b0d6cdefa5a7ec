import type { GeometricPlan } from "../../../runtime/methods/geometric/plan.js";
import type { Multicube } from "../../../runtime/topology/multicube.js";
import type { Skeleton } from "../../../runtime/topology/skeleton.js";
import { complies } from "../../check/conditions.js";
import { recoverTetrahedra } from "../../triangulation/recover.js";
import { Budget } from "./budget.js";
import { plansFromGram } from "./from-gram.js";
import { plansFromTetrahedra } from "./from-tetrahedra.js";
import { flawOf } from "./verify.js";

/** For each curvature that is tried: a few seconds. A census triangulation takes a thousandth of it. */
const WORK = 3e9;

function* candidates(cubes: Multicube, skeleton: Skeleton, newBudget: () => Budget) {
  const recovered = recoverTetrahedra(cubes);
  if (recovered) yield* plansFromTetrahedra(recovered, newBudget);
  if (complies(cubes, skeleton)) yield* plansFromGram(skeleton, newBudget);
}

/**
 * A verified metric of constant curvature on these very cubes, if one is found. It makes no move and no random
 * choice, and depends on the cubes alone: the work is charged to `whole`, but is not limited by it.
 */
export function plainSolve(cubes: Multicube, skeleton: Skeleton, whole?: Budget): GeometricPlan | undefined {
  for (const plan of candidates(cubes, skeleton, () => new Budget(WORK, whole))) {
    if (plan && !flawOf(cubes, skeleton, plan)) return plan;
  }
  return undefined;
}
