import type { Multicube } from "../../topology/multicube.js";
import type { Built, Settings } from "../method.js";
import type { GeometricPlan } from "./plan.js";

export async function buildGeometric(
  _cubes: Multicube,
  _plan: GeometricPlan,
  _settings: Settings,
): Promise<Built> {
  throw new Error("PENDING(geometric)");
}
