import type { Multicube } from "../../topology/multicube.js";
import type { Built, Settings } from "../method.js";
import type { BiharmonicPlan } from "./plan.js";

export async function buildBiharmonic(
  _cubes: Multicube,
  _plan: BiharmonicPlan,
  _settings: Settings,
): Promise<Built> {
  throw new Error("PENDING(biharmonic)");
}
