import { RUNTIME_TASKS } from "../runtime/program/tasks.js";
import { serveTasks } from "../runtime/system/pool.js";
import { CHECK_TASK } from "./commands/shared/check-task.js";
import { SOLVE_TASK } from "./commands/shared/solve-task.js";

/** What the command's worker threads do. */
export function serveCommandTasks(): void {
  serveTasks([...RUNTIME_TASKS, CHECK_TASK, SOLVE_TASK]);
}
