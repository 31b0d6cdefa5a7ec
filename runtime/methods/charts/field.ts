import type { MetricField } from "../../geometry/field.js";
import { chebyshevPoints } from "../../spectral/chebyshev.js";
import type { Multicube } from "../../topology/multicube.js";
import { Formula } from "./formula.js";
import type { ChartsPlan } from "./plan.js";

/** The formula as a field. `grids` holds the first cubes' values, and the rest are worked out when asked for. */
export function chartsField(
  cubes: Multicube,
  plan: ChartsPlan,
  n: number,
  grids: readonly Float64Array[] = [],
): MetricField {
  const formula = new Formula(cubes, plan);
  const x = chebyshevPoints(n);
  return {
    onGrid: (cube) => grids[cube] ?? formula.sample(cube, [x, x, x], 0),
    sample: (cube, grid, order) => formula.sample(cube, grid, order),
    classOf: (cube) => cube,
    variantOf: (cube) => cube,
  };
}
