import type { AnyTask, Task } from "../../system/pool.js";
import type { Multicube } from "../../topology/multicube.js";
import { chartsField } from "./field.js";
import type { ChartsPlan } from "./plan.js";

/** A run of cubes, from `first` to before `end`. */
export interface Batch {
  readonly cubes: Multicube;
  readonly plan: ChartsPlan;
  readonly n: number;
  readonly first: number;
  readonly end: number;
}

/** The metric of each cube of a batch on the N^3 Chebyshev-Lobatto points. */
export const FILL_GRIDS: Task<Batch, Float64Array[]> = {
  name: "charts-grids",
  run({ cubes, plan, n, first, end }) {
    const field = chartsField(cubes, plan, n);
    return Array.from({ length: end - first }, (_, offset) => field.onGrid(first + offset));
  },
};

export const CHARTS_TASKS: readonly AnyTask[] = [FILL_GRIDS];
