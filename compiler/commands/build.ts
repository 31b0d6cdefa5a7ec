import { join } from "node:path";
import type { Command } from "commander";
import { addExamples } from "../../runtime/program/flags.js";
import { writeAtomically } from "../../runtime/system/atomic-write.js";
import { compileInput } from "../compile.js";
import { listLibrary } from "../sources/library.js";
import { openSources } from "../sources/open.js";
import { printFinding } from "./shared/output.js";
import { addMethodFlags, addSourceFlags, requestOf, type SourceFlags } from "./shared/source-flags.js";
import { withDistinctStems } from "./shared/stems.js";

interface BuildFlags extends SourceFlags {
  readonly output: string;
  readonly standalone?: boolean;
  readonly library?: boolean;
}

async function build(sources: string[], flags: BuildFlags): Promise<void> {
  const request = requestOf(
    flags.library ? [...sources, ...listLibrary().map(({ path }) => path)] : sources,
    flags,
  );
  const [extension, emit] = flags.standalone
    ? [".mjs", (await import("../emit/standalone.js")).standaloneProgram]
    : [".ts", (await import("../emit/typescript-module.js")).typescriptModule];
  for await (const input of withDistinctStems(openSources(request))) {
    const { name, diagnostics, body } = compileInput(input, flags);
    const path = join(flags.output, input.stem + extension);
    if (body !== undefined) await writeAtomically(path, emit(name, body));
    printFinding({ name, diagnostics, text: body === undefined ? "" : `wrote ${path}\n` });
  }
}

export function define(command: Command): void {
  addMethodFlags(addSourceFlags(command, true))
    .description("generate a solver for each manifold")
    .requiredOption("-o, --output <dir>", "the folder to write to")
    .option("--standalone", "write a .mjs program that needs only Node, and not a TypeScript module")
    .option("--library", "build every manifold of the library")
    .action(build);
  addExamples(command, "mcube build my-space.mcube -o generated", "mcube build poincare --standalone -o .");
}
