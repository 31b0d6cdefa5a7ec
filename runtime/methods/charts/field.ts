import type { MetricField } from "../../geometry/field.js";
import { chebyshevPoints } from "../../spectral/chebyshev.js";
import type { Atlas } from "./atlas.js";
import { sampleCharts } from "./sample.js";

/** The formula as a field. `grids` holds the first cubes' values, and the rest are worked out when asked for. */
export function chartsField(atlas: Atlas, n: number, grids: readonly Float64Array[] = []): MetricField {
  const x = chebyshevPoints(n);
  return {
    onGrid: (cube) => grids[cube] ?? sampleCharts(atlas, cube, [x, x, x], 0),
    sample: (cube, grid, order) => sampleCharts(atlas, cube, grid, order),
    classOf: (cube) => cube,
    variantOf: (cube) => cube,
  };
}
