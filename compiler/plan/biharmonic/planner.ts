import type { BiharmonicPlan } from "../../../runtime/methods/biharmonic/plan.js";
import type { Planner } from "../planner.js";

export const biharmonicPlanner: Planner<BiharmonicPlan> = {
  check: () => [],
  plan: () => {
    throw new Error("PENDING(biharmonic)");
  },
};
