import type { AnyTask } from "../../system/pool.js";

/** PENDING(biharmonic): the tasks that workers serve. */
export const BIHARMONIC_TASKS: readonly AnyTask[] = [];
