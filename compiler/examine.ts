import type { MethodName } from "../runtime/geometry/metric.js";
import { complies } from "./check/conditions.js";
import { type Diagnostic, hasErrors } from "./diagnostics/diagnostic.js";
import { arrange } from "./diagnostics/limit.js";
import { report } from "./diagnostics/report.js";
import { PLANNERS } from "./plan/planners.js";
import { type Reading, read, subjectOfTriangulation } from "./read.js";
import type { Input } from "./sources/input.js";
import type { Subject } from "./structure/subject.js";

export interface MethodOptions {
  /** Overrides the input's own method. */
  readonly method?: MethodName;
  /** Forbids a method to replace a triangulation by another. */
  readonly keepCubes?: boolean;
}

/**
 * What the cubes are wanted for. `check` leaves them as they are. `solve` lets a triangulation fall back to
 * `charts`, and lets a method retriangulate it. `import` lets it do that to an author's own cubes too.
 */
export type Purpose = "check" | "solve" | "import";

/** A method's objections to an author's cubes, each with the fix that `charts` offers, where it does. */
function objections(subject: Subject, method: MethodName): Diagnostic[] {
  const diagnostics = PLANNERS[method].check(subject);
  const { useMethod } = subject.places;
  if (!useMethod || method === "charts" || !hasErrors(diagnostics)) return diagnostics;
  if (hasErrors(PLANNERS.charts.check(subject))) return diagnostics;
  const fix = useMethod("charts");
  return diagnostics.map((each) =>
    each.severity === "error" ? { ...each, fixes: [...each.fixes, fix] } : each,
  );
}

function fitToMethod(
  subject: Subject,
  method: MethodName,
  purpose: Purpose,
  keepCubes: boolean,
): Pick<Reading, "subject" | "diagnostics"> {
  const planner = PLANNERS[method];
  const { name, places, triangulation } = subject;
  if (keepCubes || !planner.retriangulate || !(triangulation || purpose === "import")) {
    return { subject, diagnostics: objections(subject, method) };
  }
  if (purpose === "check") {
    const unfit = hasErrors(planner.check(subject));
    return { subject, diagnostics: unfit ? [report("needs-other-cubes", { method }, places.whole)] : [] };
  }
  const { value, diagnostics } = planner.retriangulate(subject);
  if (hasErrors(diagnostics)) return { subject, diagnostics };
  const chosen = value ? subjectOfTriangulation(name, value, places.whole) : subject;
  return { subject: chosen, diagnostics: [...diagnostics, ...objections(chosen, method)] };
}

/** Chooses the method for a reading, and checks the cubes against it. They are fit when no diagnostic is an error. */
export function examineReading(reading: Reading, options: MethodOptions, purpose: Purpose): Reading {
  const { subject } = reading;
  const diagnostics = [...reading.diagnostics];
  let method = options.method ?? reading.method;
  if (!subject || !method) return { ...reading, method, diagnostics: arrange(diagnostics) };
  if (
    subject.triangulation &&
    !options.method &&
    purpose !== "check" &&
    !complies(subject.cubes, subject.skeleton)
  ) {
    method = "charts";
    diagnostics.push(report("using-charts", {}, subject.places.whole));
  }
  const fitted = fitToMethod(
    subject,
    method,
    hasErrors(diagnostics) ? "check" : purpose,
    options.keepCubes ?? false,
  );
  return {
    name: reading.name,
    method,
    subject: fitted.subject,
    diagnostics: arrange([...diagnostics, ...fitted.diagnostics]),
  };
}

export function examine(input: Input, options: MethodOptions, purpose: Purpose): Reading {
  return examineReading(read(input), options, purpose);
}
