import { checkOutput, save } from "../../../runtime/files/save.js";
import type { Metric } from "../../../runtime/geometry/metric.js";
import { DEFAULT_N, type SolveOptions } from "../../../runtime/methods/options.js";
import { solve } from "../../../runtime/methods/solve.js";
import { asMcubeError } from "../../../runtime/program/exit.js";
import { printable } from "../../../runtime/program/notice.js";
import { solveFields, solveText } from "../../../runtime/program/result.js";
import { terminal } from "../../../runtime/program/terminal.js";
import type { Task } from "../../../runtime/system/pool.js";
import type { Progress } from "../../../runtime/system/progress.js";
import { type Compiled, compileInput } from "../../compile.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { fromRuntime } from "../../diagnostics/from-runtime.js";
import type { MethodOptions } from "../../examine.js";
import { runBody } from "../../run.js";
import type { Input } from "../../sources/input.js";
import type { Chunk } from "./batch.js";
import { type Finding, type Presentation, type Printout, present } from "./output.js";

/** In the name of an output, this stands for the structure's own. */
export const STEM = "{name}";

export interface SolveJob extends MethodOptions, Presentation {
  readonly options: SolveOptions;
  readonly outputs: readonly string[];
  readonly fields: boolean;
}

function isReport(file: string): boolean {
  return /\.html?$/i.test(file);
}

/** Refuses outputs that could not be written, before any work is done. */
export function checkOutputs(files: readonly string[], cubes: number, { options, fields }: SolveJob): void {
  for (const file of files)
    if (!isReport(file)) checkOutput(file, { cubes, n: options.n ?? DEFAULT_N, fields });
}

async function write(metric: Metric, file: string, fields: boolean, progress: Progress): Promise<void> {
  if (!isReport(file)) return save(metric, file, { fields, progress });
  const { writeReport } = await import("../../report/page.js");
  await writeReport(metric, file);
}

/** Compiles, solves and writes one structure. Whatever goes wrong becomes one of its diagnostics. */
export async function solveOne(input: Input, job: SolveJob, progress: Progress): Promise<Finding> {
  const files = job.outputs.map((file) => file.replaceAll(STEM, () => input.stem));
  const written: string[] = [];
  const diagnostics: Diagnostic[] = [];
  let compiled: Compiled | undefined;
  let metric: Metric | undefined;
  try {
    compiled = compileInput(input, job);
    diagnostics.push(...compiled.diagnostics);
    if (compiled.body !== undefined) {
      const manifold = runBody(compiled.body);
      checkOutputs(files, manifold.cubes.size, job);
      metric = await solve(manifold, { ...job.options, progress });
      diagnostics.push(...metric.warnings.map((warning) => fromRuntime(warning, "warning")));
      for (const file of files) {
        await write(metric, file, job.fields, progress);
        written.push(file);
      }
    }
  } catch (error) {
    diagnostics.push(fromRuntime(asMcubeError(error), "error"));
  }
  const name = compiled?.name ?? input.name;
  const known = {
    method: compiled?.method,
    n: job.options.n ?? DEFAULT_N,
    cubes: compiled?.subject?.cubes.size,
  };
  const text = metric ? solveText(metric, written) : `${printable(name)}: no metric\n`;
  return { name, diagnostics, fields: solveFields(metric, known), text };
}

/** In a batch the bar counts structures, so only a structure's notices are passed on. */
const NOTICES_ONLY: Progress = { step() {}, notice: (message) => terminal.notice(message) };

export const SOLVE_TASK: Task<Chunk<SolveJob>, Printout[]> = {
  name: "solve",
  async run({ inputs, job }) {
    const printouts: Printout[] = [];
    for (const input of inputs) printouts.push(present(await solveOne(input, job, NOTICES_ONLY), job));
    return printouts;
  },
};
