import type { BiharmonicSolver } from "../../biharmonic/solver.js";
import type { Stage } from "../../geometry/metric.js";
import { c0Metric } from "./c0-metric.js";
import { conformalStep } from "./conformal-step.js";
import { gaugeStep } from "./gauge-step.js";
import { gridOf } from "./grid.js";
import type { PartitionExponents } from "./partition.js";
import type { CubeClass } from "./plan.js";
import { type SolveMany, slopeStep } from "./slope-step.js";
import { ownSymmetries } from "./symmetry.js";

/** All that one cube's metric depends on. */
export interface CubeJob {
  readonly corners: CubeClass["corners"];
  readonly n: number;
  readonly partition: PartitionExponents;
  readonly stage: Stage;
}

/** Solves each problem in this thread, when its solution is asked for. */
export function oneByOne(solver: BiharmonicSolver): SolveMany {
  return function* (problems) {
    for (const slopes of problems) yield solver.solve(slopes);
  };
}

/** The paper's construction on one cube, up to a stage, as [component][i][j][k]. */
export async function cubeMetric(
  { corners, n, partition, stage }: CubeJob,
  solver: BiharmonicSolver,
  solveMany: SolveMany = oneByOne(solver),
): Promise<Float64Array> {
  const grid = gridOf(n, partition);
  const metric = c0Metric(grid, corners);
  if (stage === "c0") return metric;
  conformalStep(grid, solver, metric);
  if (stage === "conformal") return metric;
  gaugeStep(grid, solver, metric);
  if (stage === "gauge") return metric;
  await slopeStep(grid, solver, metric, ownSymmetries(corners), solveMany);
  return metric;
}
