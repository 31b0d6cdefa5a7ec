import { COMPONENTS } from "../../cube/components.js";
import { AXES, axisOf, FACES } from "../../cube/face.js";
import { type Order, type ProductGrid, SETS_UP_TO } from "../../geometry/field.js";
import { blendCharts, tabulateCharts } from "../../kernels/blend-charts.js";
import { basisOf, Series } from "../../kernels/series.js";
import { scratchWorkspace } from "../../kernels/workspace.js";
import type { Multicube } from "../../topology/multicube.js";
import { Atlas, fromOrigin } from "./atlas.js";
import { addLift, type Lift, liftProfile } from "./lift.js";
import type { ChartsPlan } from "./plan.js";
import { SharedJumps } from "./shared-jumps.js";
import { addPositively } from "./tensors.js";

/** Their monomials are in the order of a sample's sets. */
const BASES = [0, 1, 2].map((order) => basisOf(order));

/** Planes of the grid are taken together up to this many coefficients, so that they stay in the cache. */
const BATCH = 512;

/** Copies Taylor coefficients into a sample, from point `start` on. That of x^2 is half a derivative. */
function storeDerivatives(series: Series, g: Float64Array, sample: Float64Array, start: number): void {
  const { basis, points, size } = series;
  const total = sample.length / (6 * basis.exponents.length);
  basis.exponents.forEach((exponents, set) => {
    const factor = exponents.includes(2) ? 2 : 1;
    for (const component of COMPONENTS) {
      const from = component * size + set * points;
      const to = (6 * set + component) * total + start;
      for (let at = 0; at < points; at++) sample[to + at] = factor * g[from + at];
    }
  });
}

/** The metric of a plan and its exact derivatives. */
export class Formula {
  private readonly atlas: Atlas;
  private readonly jumps: SharedJumps;

  constructor(cubes: Multicube, plan: ChartsPlan) {
    this.atlas = new Atlas(cubes, plan);
    this.jumps = new SharedJumps(this.atlas);
  }

  /** As `MetricField.sample`. */
  sample(cube: number, grid: ProductGrid, order: Order): Float64Array {
    const [nx, ny, nz] = grid.map((points) => points.length);
    const sample = new Float64Array(6 * SETS_UP_TO[order] * nx * ny * nz);
    if (sample.length === 0) return sample;
    const planes = Math.max(1, Math.floor(BATCH / (SETS_UP_TO[order] * ny * nz)));
    const workspace = scratchWorkspace();
    workspace.scope(() => {
      const distances = grid.map((points) => fromOrigin(workspace, points));
      const lifts = FACES.flatMap((face): Lift[] => {
        const profile = liftProfile(workspace, face, distances[axisOf(face)], order);
        return profile
          ? [{ face, order, profile, jump: this.jumps.jumpAt(workspace, 6 * cube + face, grid, order) }]
          : [];
      });
      const charts = this.atlas.chartsIn(workspace, { cube, origin: 0, axes: AXES }, false);
      const tables = tabulateCharts(workspace, charts, distances, order);
      for (let first = 0; first < nx; first += planes) {
        workspace.scope(() => {
          const count = Math.min(planes, nx - first);
          const series = new Series(workspace, BASES[order], count * ny * nz);
          const g = blendCharts(series, tables, first);
          const change = series.zeros(6);
          for (const lift of lifts) addLift(series, change, lift, first, [count, ny, nz]);
          addPositively(series, g, change);
          storeDerivatives(series, g, sample, first * ny * nz);
        });
      }
    });
    return sample;
  }
}
