import type { GeometricPlan } from "../../../runtime/methods/geometric/plan.js";
import type { Planner } from "../planner.js";

export const geometricPlanner: Planner<GeometricPlan> = {
  check: () => [],
  plan: () => {
    throw new Error("PENDING(geometric)");
  },
};
