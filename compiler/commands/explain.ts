import type { Command } from "commander";
import { addExamples } from "../../runtime/program/flags.js";
import { terminal } from "../../runtime/program/terminal.js";
import { invalidOption } from "../../runtime/system/errors.js";
import {
  catalogMarkdown,
  codeList,
  codeOf,
  EXPLANATIONS,
  explanationText,
  nearestCode,
} from "../diagnostics/explain.js";
import { report } from "../diagnostics/report.js";
import { printFinding } from "./shared/output.js";

function explainOne(typed: string): void {
  const code = codeOf(typed);
  const entry = EXPLANATIONS.get(code);
  const diagnostics = entry ? [] : [report("unknown-code", { typed, meant: nearestCode(code) }, undefined)];
  printFinding({ name: code, diagnostics, text: entry && explanationText(code, entry) });
}

function explain(typed: string | undefined, { markdown }: { markdown?: boolean }): void {
  if (typed !== undefined && markdown) {
    throw invalidOption("`--markdown` takes no code", "It prints the page of all codes.");
  }
  if (typed !== undefined) explainOne(typed);
  else terminal.out(markdown ? catalogMarkdown() : codeList(process.stdout.columns || Infinity));
}

export function define(command: Command): void {
  command
    .description("show a diagnostic's rule, a failing example and its repair")
    .argument("[code]", "the code in square brackets; without one, all codes are listed")
    .option("--markdown", "print all codes as one Markdown page")
    .action(explain);
  addExamples(command, "mcube explain face-glued-twice", "mcube explain");
}
