import type { Multicube } from "../../topology/multicube.js";
import type { Built, Settings } from "../method.js";
import type { ChartsPlan } from "./plan.js";

export async function buildCharts(_cubes: Multicube, _plan: ChartsPlan, _settings: Settings): Promise<Built> {
  throw new Error("PENDING(charts)");
}
