import type { Multicube } from "../../topology/multicube.js";
import type { Built, Settings } from "../method.js";
import { geometricField } from "./field.js";
import type { GeometricPlan } from "./plan.js";

/** The metric of constant curvature. The compiler has found it, so nothing is left to solve. */
export async function buildGeometric(
  _cubes: Multicube,
  plan: GeometricPlan,
  { n }: Settings,
): Promise<Built> {
  return { field: geometricField(plan, n), curvature: plan.curvature };
}
