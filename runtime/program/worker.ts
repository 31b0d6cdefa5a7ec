/** The entry of the library's worker threads. */
import { serveTasks } from "../system/pool.js";
import { RUNTIME_TASKS } from "./tasks.js";

serveTasks(RUNTIME_TASKS);
