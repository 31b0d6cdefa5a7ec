import { symmetricEigen } from "../linalg/eigen.js";

/** The range of the eigenvalues of g_ij that has been seen so far. A value that is not finite makes it NaN. */
export interface Range {
  least: number;
  greatest: number;
}

export function emptyRange(): Range {
  return { least: Number.POSITIVE_INFINITY, greatest: Number.NEGATIVE_INFINITY };
}

/** Sylvester's test for positive definiteness. */
function isPositive(xx: number, xy: number, xz: number, yy: number, yz: number, zz: number): boolean {
  const minor = xx * yy - xy * xy;
  const mixed = xx * yz - xy * xz;
  // The determinant times xx, in the form that elimination gives it.
  return xx > 0 && minor > 0 && minor * (xx * zz - xz * xz) > mixed * mixed;
}

/** An eigenvalue must pass the range by this share of it to be worth computing. */
const MARGIN = 1e-13;

function widen(range: Range, values: Float64Array, at: number): void {
  const size = values.length / 6;
  const data = Float64Array.from([0, 1, 2, 1, 3, 4, 2, 4, 5], (component) => values[component * size + at]);
  const eigenvalues = data.every(Number.isFinite)
    ? symmetricEigen({ rows: 3, columns: 3, data }).values
    : [Number.NaN];
  range.least = Math.min(range.least, ...eigenvalues);
  range.greatest = Math.max(range.greatest, ...eigenvalues);
}

/**
 * Returns one cube's volume, by the quadrature with these weights, and widens `range` to hold the
 * eigenvalues at its grid points. Two sign tests show that most points cannot widen it.
 */
export function scanCube(values: Float64Array, weights: Float64Array, range: Range): number {
  const n = weights.length;
  const size = n ** 3;
  let volume = 0;
  for (let row = 0; row < n * n && !Number.isNaN(range.least); row++) {
    let sum = 0;
    for (let k = 0, at = row * n; k < n; k++, at++) {
      const xx = values[at];
      const xy = values[size + at];
      const xz = values[2 * size + at];
      const yy = values[3 * size + at];
      const yz = values[4 * size + at];
      const zz = values[5 * size + at];
      const determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
      sum += weights[k] * Math.sqrt(Math.abs(determinant));
      const low = range.least - MARGIN * Math.abs(range.least);
      const high = range.greatest + MARGIN * Math.abs(range.greatest);
      const inside =
        isPositive(xx - low, xy, xz, yy - low, yz, zz - low) &&
        isPositive(high - xx, -xy, -xz, high - yy, -yz, high - zz);
      if (!inside) widen(range, values, at);
    }
    volume += weights[Math.floor(row / n)] * weights[row % n] * sum;
  }
  return volume;
}
