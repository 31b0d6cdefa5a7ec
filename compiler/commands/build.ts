import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Command, Option } from "commander";
import { addExamples } from "../../runtime/program/flags.js";
import { printable } from "../../runtime/program/notice.js";
import { writeAtomically } from "../../runtime/system/atomic-write.js";
import { compileInput } from "../compile.js";
import { report } from "../diagnostics/report.js";
import type { Input, SourceRequest } from "../sources/input.js";
import { listLibrary } from "../sources/library.js";
import { openSources } from "../sources/open.js";
import { type Finding, printFinding } from "./shared/output.js";
import { addMethodFlags, addSourceFlags, requestOf, type SourceFlags } from "./shared/source-flags.js";
import { withDistinctStems } from "./shared/stems.js";
import { watch } from "./shared/watch.js";

interface BuildFlags extends SourceFlags {
  readonly output: string;
  readonly standalone?: boolean;
  readonly library?: boolean;
  readonly check?: boolean;
  readonly watch?: boolean;
}

/** A file's text with the line ends that we write, since Git may check it out with others. */
function currentText(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8").replaceAll("\r\n", "\n");
  } catch {
    return undefined;
  }
}

async function buildOne(input: Input, flags: BuildFlags): Promise<Finding> {
  const { name, diagnostics, body } = compileInput(input, flags);
  if (body === undefined) return { name, diagnostics };
  const path = join(flags.output, `${input.stem}${flags.standalone ? ".mjs" : ".ts"}`);
  const text = flags.standalone
    ? (await import("../emit/standalone.js")).standaloneProgram(name, body)
    : (await import("../emit/typescript-module.js")).typescriptModule(name, body);
  const current = currentText(path);
  if (current === text) return { name, diagnostics, text: `${printable(path)} is up to date\n` };
  if (flags.check) {
    return {
      name,
      diagnostics: [...diagnostics, report("stale-output", { name, exists: current !== undefined }, path)],
    };
  }
  await writeAtomically(path, text);
  return { name, diagnostics, text: `wrote ${printable(path)}\n` };
}

async function buildAll(request: SourceRequest, flags: BuildFlags): Promise<void> {
  for await (const input of withDistinctStems(openSources(request)))
    printFinding(await buildOne(input, flags));
}

async function build(sources: string[], flags: BuildFlags): Promise<void> {
  const request = requestOf(
    flags.library ? [...sources, ...listLibrary().map(({ path }) => path)] : sources,
    flags,
  );
  if (flags.watch) watch(request.sources, () => buildAll(request, flags));
  else await buildAll(request, flags);
}

export function define(command: Command): void {
  addMethodFlags(addSourceFlags(command, true))
    .description("generate a solver for each manifold")
    .requiredOption("-o, --output <dir>", "the folder to write to")
    .option("--standalone", "write a .mjs program that needs only Node, and not a TypeScript module")
    .option("--library", "build every manifold of the library")
    .option("--watch", "build again whenever a source is saved")
    .addOption(
      new Option("--check", "write nothing, and fail if a generated file is missing or stale").conflicts(
        "watch",
      ),
    )
    .action(build);
  addExamples(command, "mcube build my-space.mcube -o generated", "mcube build poincare --standalone -o .");
}
