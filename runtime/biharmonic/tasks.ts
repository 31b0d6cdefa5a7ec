import type { AnyTask } from "../system/pool.js";

/** PENDING(collocation): the tasks that workers serve. */
export const COLLOCATION_TASKS: readonly AnyTask[] = [];
