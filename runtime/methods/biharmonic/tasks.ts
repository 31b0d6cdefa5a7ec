import { galerkinSolver } from "../../biharmonic/galerkin.js";
import type { AnyTask, Task } from "../../system/pool.js";
import { type CubeJob, cubeMetric } from "./cube-metric.js";

/** One class's metric, with the `galerkin` solver. */
export const CLASS_TASK: Task<CubeJob, Float64Array> = {
  name: "biharmonic-class",
  run: (job) => cubeMetric(job, galerkinSolver(job.n)),
};

/** One component of the last step, with the `galerkin` solver. */
export const COMPONENT_TASK: Task<{ n: number; slopes: readonly Float64Array[] }, Float64Array> = {
  name: "biharmonic-component",
  run: ({ n, slopes }) => galerkinSolver(n).solve(slopes),
};

export const BIHARMONIC_TASKS: readonly AnyTask[] = [CLASS_TASK, COMPONENT_TASK];
