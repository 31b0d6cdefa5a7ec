import { chebyshevPoints } from "../../spectral/chebyshev.js";
import type { AnyTask, Task } from "../../system/pool.js";
import type { Multicube } from "../../topology/multicube.js";
import { Atlas } from "./atlas.js";
import type { ChartsPlan } from "./plan.js";
import { sampleCharts } from "./sample.js";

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
    const atlas = new Atlas(cubes, plan);
    const x = chebyshevPoints(n);
    return Array.from({ length: end - first }, (_, offset) =>
      sampleCharts(atlas, first + offset, [x, x, x], 0),
    );
  },
};

export const CHARTS_TASKS: readonly AnyTask[] = [FILL_GRIDS];
