import type { ChartsPlan } from "../../../runtime/methods/charts/plan.js";
import type { Planner } from "../planner.js";

export const chartsPlanner: Planner<ChartsPlan> = {
  check: () => [],
  plan: () => {
    throw new Error("PENDING(charts)");
  },
};
