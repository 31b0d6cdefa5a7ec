/** The runtime of a standalone program. It is bundled whole, and a generated solver is appended to it. */
import { basename } from "node:path";
import { isMainThread } from "node:worker_threads";
import { Command } from "commander";
import { checkOutput, save } from "../files/save.js";
import type { Metric } from "../geometry/metric.js";
import type { CompiledManifold } from "../methods/define.js";
import { settingsOf } from "../methods/options.js";
import { solve } from "../methods/solve.js";
import { invalidOption } from "../system/errors.js";
import { serveTasks, setWorkerEntry } from "../system/pool.js";
import { VERSION } from "../system/version.built.js";
import { asMcubeError, recordFault } from "./exit.js";
import { addExamples, addMethodFlag, addSolveFlags, type SolveFlags, solveOptionsOf } from "./flags.js";
import { runMain } from "./main.js";
import { jsonLine, type Notice, printable, renderNotice, styleOf, wantsColour } from "./notice.js";
import { solveFields, solveText } from "./result.js";
import { RUNTIME_TASKS } from "./tasks.js";
import { terminal } from "./terminal.js";

export { defineManifold, definePlan } from "../methods/define.js";

async function solveAndSave(manifold: CompiledManifold, flags: SolveFlags): Promise<void> {
  const { name, method, cubes } = manifold;
  const { output: files = [], fields = false } = flags;
  if (flags.method !== undefined && flags.method !== method) {
    throw invalidOption(
      `this program holds the method \`${method}\``,
      `Make another with \`mcube build --standalone --method ${flags.method}\`.`,
    );
  }
  const { n } = settingsOf(solveOptionsOf(flags), method);
  for (const file of files) checkOutput(file, { cubes: cubes.size, n, fields });

  const notices: Notice[] = [];
  const written: string[] = [];
  let metric: Metric | undefined;
  try {
    metric = await solve(manifold, { ...solveOptionsOf(flags), progress: terminal });
    for (const warning of metric.warnings) notices.push({ ...warning, severity: "warning" });
    for (const file of files) {
      await save(metric, file, { fields, progress: terminal });
      written.push(file);
    }
  } catch (thrown) {
    const { code, message, help, fault } = asMcubeError(thrown);
    notices.push({ code, severity: "error", message, help });
    recordFault(fault);
  }
  for (const notice of notices) terminal.err(renderNotice(notice, styleOf(wantsColour())));
  if (flags.json)
    terminal.out(jsonLine(name, notices, solveFields(metric, { method, n, cubes: cubes.size })));
  else if (metric) terminal.out(solveText(metric, written));
}

/** Runs the program whose file is at `url`. Its workers start that same file. */
export async function runProgram(url: string, define: () => CompiledManifold): Promise<void> {
  if (!isMainThread) return serveTasks(RUNTIME_TASKS);
  setWorkerEntry(new URL(url));
  const name = `node ${basename(process.argv[1])}`;
  const program = new Command(name).version(VERSION);
  await runMain(program, process.argv.slice(2), () => {
    const manifold = define();
    program.description(`Builds a C1 metric on ${printable(manifold.name)}, and measures it.`);
    addExamples(addMethodFlag(addSolveFlags(program, ".npz or .vtu")), `${name} -n 35 -o metric.npz`);
    program.action((flags: SolveFlags) => solveAndSave(manifold, flags));
  });
}
