import { type Diagnostic, hasErrors } from "./diagnostics/diagnostic.js";
import { solverBody } from "./emit/solver-body.js";
import { examine, type MethodOptions } from "./examine.js";
import { PLANNERS } from "./plan/planners.js";
import type { Reading } from "./read.js";
import type { Input } from "./sources/input.js";

export interface Compiled extends Reading {
  /** The generated solver, unless a diagnostic is an error. */
  readonly body?: string;
}

/** Checks an input, plans its metric and generates its solver. */
export function compileInput(input: Input, options: MethodOptions): Compiled {
  const examined = examine(input, options, "solve");
  const { name, subject, method } = examined;
  if (!subject || !method || hasErrors(examined.diagnostics)) return examined;
  const planned = PLANNERS[method].plan(subject);
  const diagnostics: Diagnostic[] = [...examined.diagnostics, ...planned.diagnostics];
  if (!planned.value || hasErrors(diagnostics)) return { ...examined, diagnostics };
  return { ...examined, diagnostics, body: solverBody(name, subject, planned.value) };
}
