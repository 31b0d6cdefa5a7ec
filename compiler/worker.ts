/** The entry of the command's worker threads. */
import { RUNTIME_TASKS } from "../runtime/program/tasks.js";
import { serveTasks } from "../runtime/system/pool.js";
import { CHECK_TASK } from "./commands/shared/check-task.js";
import { SOLVE_TASK } from "./commands/shared/solve-task.js";

serveTasks([...RUNTIME_TASKS, CHECK_TASK, SOLVE_TASK]);
