import { assembleMetric } from "../geometry/assemble.js";
import { measurePointwise, requirePositiveBetween } from "../geometry/measure.js";
import type { Metric } from "../geometry/metric.js";
import { buildBiharmonic } from "./biharmonic/build.js";
import { buildCharts } from "./charts/build.js";
import type { CompiledManifold } from "./define.js";
import { buildGeometric } from "./geometric/build.js";
import type { Built, Settings } from "./method.js";
import { type SolveOptions, settingsOf } from "./options.js";

function build({ cubes, plan }: CompiledManifold, settings: Settings): Promise<Built> {
  switch (plan.method) {
    case "biharmonic":
      return buildBiharmonic(cubes, plan, settings);
    case "charts":
      return buildCharts(cubes, plan, settings);
    case "geometric":
      return buildGeometric(cubes, plan, settings);
  }
}

/** Builds a manifold's metric and measures it. It rejects with a `McubeError` when no valid metric is reached. */
export async function solve(manifold: CompiledManifold, options: SolveOptions = {}): Promise<Metric> {
  const started = performance.now();
  const { method } = manifold;
  const settings = settingsOf(options, method);
  const { n, stage, solver, partition, progress } = settings;
  const built = await build(manifold, settings);
  // The paper's metric exists only on the grid. The other two are formulas.
  const facts: Pick<Metric, "parameters" | "pointwise"> =
    method === "biharmonic"
      ? { parameters: { solver, partition } }
      : { parameters: {}, pointwise: measurePointwise(manifold, built.field) };
  const metric = assembleMetric({ ...built, ...facts, manifold, method, stage, n }, started, progress);
  if (!metric.pointwise && metric.warnings.length > 0) requirePositiveBetween(manifold, built.field, n);
  return metric;
}
