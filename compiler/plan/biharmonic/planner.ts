import type { BiharmonicPlan } from "../../../runtime/methods/biharmonic/plan.js";
import type { Planner } from "../planner.js";
import { planClasses } from "./cube-classes.js";

export const biharmonicPlanner: Planner<BiharmonicPlan> = {
  check: () => [],
  plan: ({ cubes, skeleton }) => ({ value: planClasses(cubes.size, skeleton), diagnostics: [] }),
};
