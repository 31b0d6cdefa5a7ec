import { chebyshevPoints } from "../spectral/chebyshev.js";
import { invalidOption, type Warning } from "../system/errors.js";
import type { Progress } from "../system/progress.js";
import { measure } from "./measure.js";
import type { MethodFacts, Metric, MetricErrors, Stage } from "./metric.js";

/** Above this `kJump`, the grid does not resolve the metric. */
const UNRESOLVED = 1e-3;

function warningsOf({ kJump }: MetricErrors, stage: Stage, n: number): Warning[] {
  if (kJump <= UNRESOLVED) return [];
  const jump = `k_jump is ${kJump.toExponential(1)}`;
  if (stage !== "c1") {
    const message = `the metric was stopped at the stage ${stage}, and is not C1: ${jump}`;
    return [{ code: "unfinished", message, help: "Leave the stage out to run all three steps." }];
  }
  const help = "Raise N until k_jump is below 1e-3. Until then the volume too may be several percent off.";
  return [{ code: "unresolved", message: `N = ${n} does not resolve the metric: ${jump}`, help }];
}

/** What is known of a metric before it is measured. */
export type Unmeasured = MethodFacts &
  Pick<Metric, "manifold" | "method" | "stage" | "n" | "field" | "parameters">;

/** Measures a field, and makes a `Metric` of it. `started` is when the work began, by `performance.now`. */
export function assembleMetric(parts: Unmeasured, started: number, progress?: Progress): Metric {
  const { manifold, field, n, stage } = parts;
  const measures = measure(manifold, field, n, progress);
  const { size } = manifold.cubes;
  return {
    ...parts,
    ...measures,
    x: chebyshevPoints(n),
    warnings: warningsOf(measures.errors, stage, n),
    seconds: (performance.now() - started) / 1000,
    components(cube: number): Float64Array {
      if (Number.isInteger(cube) && cube >= 0 && cube < size) return field.onGrid(cube).slice();
      throw invalidOption(`there is no cube number ${cube}`, `The cubes are numbered from 0 to ${size - 1}.`);
    },
  };
}
