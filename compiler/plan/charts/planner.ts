import type { ChartsPlan } from "../../../runtime/methods/charts/plan.js";
import { report } from "../../diagnostics/report.js";
import type { Planner } from "../planner.js";
import { checkLinks } from "./check.js";
import { planCharts } from "./plan.js";

export const chartsPlanner: Planner<ChartsPlan> = {
  check: checkLinks,
  plan({ cubes, skeleton, places }) {
    const plan = planCharts(cubes, skeleton);
    if ("method" in plan) return { value: plan, diagnostics: [] };
    return { diagnostics: [report("link-not-drawn", plan, places.whole)] };
  },
};
