import { mapTask } from "../../system/pool.js";
import type { Multicube } from "../../topology/multicube.js";
import type { Built, Settings } from "../method.js";
import { Atlas } from "./atlas.js";
import { chartsField } from "./field.js";
import type { ChartsPlan } from "./plan.js";
import { type Batch, FILL_GRIDS } from "./tasks.js";

/** The grids of the first cubes are kept, up to this many bytes. */
const KEPT_BYTES = 256 * 2 ** 20;

/** A worker repays its start with this many grid points. */
const POINTS_PER_THREAD = 750_000;

/** Each batch carries a copy of the plan, so there are few of them. */
const BATCHES_PER_THREAD = 8;

/** Evaluates the formula of `docs/charts.md` on the grid. The result does not depend on the threads. */
export async function buildCharts(cubes: Multicube, plan: ChartsPlan, settings: Settings): Promise<Built> {
  const { n, progress } = settings;
  const kept = Math.min(cubes.size, Math.floor(KEPT_BYTES / (48 * n ** 3)));
  const threads = Math.max(1, Math.min(settings.threads, Math.floor((kept * n ** 3) / POINTS_PER_THREAD)));
  const step = Math.ceil(kept / (threads * BATCHES_PER_THREAD));
  const batches: Batch[] = [];
  for (let first = 0; first < kept; first += step)
    batches.push({ cubes, plan, n, first, end: Math.min(first + step, kept) });
  const grids: Float64Array[] = [];
  for await (const batch of mapTask(FILL_GRIDS, batches, threads)) {
    for (const grid of batch) grids.push(grid);
    progress.step("blending charts", grids.length, kept);
  }
  return { field: chartsField(new Atlas(cubes, plan), n, grids) };
}
