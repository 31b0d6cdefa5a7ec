import type { Series } from "./series.js";

/**
 * A record holds one Taylor coefficient of the functions of one coordinate t_i that make up two charts.
 * The two charts' values stand side by side, and these are the places of the first.
 */
export const RECORD = {
  size: 44,
  /** w_i */
  weight: 0,
  /** b_i, which is read from the first chart only. */
  bump: 2,
  /** u_i, and its derivative. */
  distance: 4,
  slope: 6,
  /** The vectors V_ik for k = i + 1 and k = i + 2, modulo 3, and the vector S_i. */
  nextCurve: 8,
  lastCurve: 20,
  skew: 32,
  /** How far past each vector its derivative stands. */
  derivative: 6,
} as const;

/** Records along each axis of a product grid, as [point][pair of charts][power], in the workspace. */
export interface ChartTables {
  readonly pairs: number;
  readonly powers: number;
  readonly axes: readonly Float64Array[];
}

/** The doubles that the kernel needs for each monomial. */
const SCRATCH = 44;

interface Exports {
  blendCharts(...sizesAndPointers: number[]): void;
}

/**
 * The six components of (b_0 b_1 + b_1 b_2 + b_2 b_0) I plus the sum over the charts of w_0 w_1 w_2 J^T J,
 * where J is the Jacobian of the sum over i of u_k V_ik + u_l V_il + u_k u_l S_i, and k and l are the other two
 * axes. The grid is the plane of axes 1 and 2 at as many points of axis 0, from `first` on, as `series` holds.
 */
export function blendCharts(
  series: Series,
  { pairs, powers, axes }: ChartTables,
  first: number,
): Float64Array {
  const point = pairs * powers * RECORD.size;
  const count = series.basis.exponents.length;
  const ny = axes[1].length / point;
  const nz = axes[2].length / point;
  const blend = series.zeros(6);
  series.workspace
    .kernels<Exports>()
    .blendCharts(
      series.table,
      count,
      pairs,
      powers,
      axes[0].byteOffset + 8 * first * point,
      series.points / (ny * nz),
      axes[1].byteOffset,
      ny,
      axes[2].byteOffset,
      nz,
      series.workspace.allocate(count * SCRATCH).byteOffset,
      blend.byteOffset,
    );
  return blend;
}
