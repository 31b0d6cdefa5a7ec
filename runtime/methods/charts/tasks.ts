import type { AnyTask } from "../../system/pool.js";

/** PENDING(charts): the tasks that workers serve. */
export const CHARTS_TASKS: readonly AnyTask[] = [];
