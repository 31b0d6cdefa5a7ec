import type { Eigensystem } from "./eigen.js";
import { accumulate, inner } from "./long-vectors.js";
import { identity, type Matrix, matrixFrom } from "./matrix.js";

/** Z A Z^T, for a symmetric A and an orthogonal Z, where only three diagonals are left. */
interface Tridiagonal {
  readonly diagonal: Float64Array;
  /** Entry k joins k and k + 1. */
  readonly beside: Float64Array;
  /** The rows of Z. */
  readonly basis: Float64Array[];
}

function rowsOf({ rows, columns, data }: Matrix): Float64Array[] {
  return Array.from({ length: rows }, (_, i) => data.slice(i * columns, (i + 1) * columns));
}

/** Householder's reflections 1 - v v^T, each of which clears one row (Golub and Van Loan, section 8.3.1). */
function reduce(matrix: Matrix): Tridiagonal {
  const n = matrix.rows;
  const a = rowsOf(matrix);
  const basis = rowsOf(identity(n));
  const beside = new Float64Array(n);
  for (let k = 0; k + 1 < n; k++) {
    const v = a[k].slice(k + 1);
    const norm = Math.sqrt(inner(v, v));
    if (norm < 1e-150) continue;
    beside[k] = v[0] < 0 ? norm : -norm;
    v[0] -= beside[k];
    const scale = 1 / Math.sqrt(norm * Math.abs(v[0]));
    for (let i = 0; i < v.length; i++) v[i] *= scale;
    const rest = a.slice(k + 1).map((row) => row.subarray(k + 1));
    const w = Float64Array.from(rest, (row) => inner(row, v));
    accumulate(w, -0.5 * inner(w, v), v);
    const along = new Float64Array(n);
    for (let i = 0; i < v.length; i++) {
      accumulate(rest[i], -v[i], w);
      accumulate(rest[i], -w[i], v);
      accumulate(along, v[i], basis[k + 1 + i]);
    }
    for (let i = 0; i < v.length; i++) accumulate(basis[k + 1 + i], -v[i], along);
  }
  return { diagonal: Float64Array.from(a, (row, k) => row[k]), beside, basis };
}

/** One implicit QR step with Wilkinson's shift, on rows `low` to `high` (section 8.3.5). */
function chaseBulge({ diagonal: d, beside: e, basis }: Tridiagonal, low: number, high: number): void {
  const half = (d[high - 1] - d[high]) / 2;
  const shift = d[high] - e[high - 1] ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, e[high - 1]));
  let x = d[low] - shift;
  let bulge = e[low];
  for (let k = low; k < high && bulge !== 0; k++) {
    const radius = Math.hypot(x, bulge);
    const c = x / radius;
    const s = bulge / radius;
    if (k > low) e[k - 1] = radius;
    const mixed = s * (d[k + 1] - d[k]) + 2 * c * e[k];
    d[k] += s * mixed;
    d[k + 1] -= s * mixed;
    e[k] = c * mixed - e[k];
    x = e[k];
    bulge = s * e[k + 1];
    e[k + 1] *= c;
    const upper = basis[k];
    const lower = basis[k + 1];
    for (let j = 0; j < upper.length; j++) {
      const old = upper[j];
      upper[j] = c * old + s * lower[j];
      lower[j] = c * lower[j] - s * old;
    }
  }
}

/**
 * The eigensystem of a symmetric matrix, through tridiagonal form: some 10 n^3 operations, a fifth of
 * Jacobi's. Errors are relative to the largest eigenvalue.
 */
export function eigenByReduction(matrix: Matrix): Eigensystem {
  const n = matrix.rows;
  const form = reduce(matrix);
  const { diagonal, beside, basis } = form;
  const negligible =
    Number.EPSILON * diagonal.reduce((most, d, k) => Math.max(most, Math.abs(d) + Math.abs(beside[k])), 0);
  for (let high = n - 1, steps = 0; high > 0; ) {
    let low = high;
    while (low > 0 && Math.abs(beside[low - 1]) > negligible) low--;
    if (low === high) beside[--high] = 0;
    else if (steps++ < 50 * n) chaseBulge(form, low, high);
    else throw new RangeError("The QR iteration does not converge.");
  }
  const order = Array.from({ length: n }, (_, k) => k).sort((p, q) => diagonal[p] - diagonal[q]);
  return {
    values: Float64Array.from(order, (k) => diagonal[k]),
    vectors: matrixFrom(n, n, (i, k) => basis[order[k]][i]),
  };
}
