import { identity, type Matrix, matrixFrom } from "./matrix.js";

export interface Eigensystem {
  /** Ascending. */
  readonly values: Float64Array;
  /** Column k belongs to `values[k]`. */
  readonly vectors: Matrix;
}

/** Turns rows p and q of an n x n matrix by the angle with cosine c and sine s. */
function turnRows(data: Float64Array, n: number, p: number, q: number, c: number, s: number): void {
  for (let j = 0; j < n; j++) {
    const x = data[p * n + j];
    const y = data[q * n + j];
    data[p * n + j] = c * x - s * y;
    data[q * n + j] = s * x + c * y;
  }
}

/** Clears a_pq by one rotation, which it also applies to the rows of `basis`. False if a_pq is negligible. */
function rotate(a: Float64Array, basis: Float64Array, n: number, p: number, q: number): boolean {
  const first = a[p * n + p];
  const second = a[q * n + q];
  const off = a[p * n + q];
  if (!(Math.abs(off) > 1e-17 * Math.sqrt(Math.abs(first * second)))) return false;
  const cotangent = (second - first) / (2 * off);
  const t = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
  const c = 1 / Math.sqrt(1 + t * t);
  turnRows(a, n, p, q, c, t * c);
  turnRows(basis, n, p, q, c, t * c);
  // Written as small corrections, the diagonal gathers less rounding than the turn would leave in it.
  a[p * n + p] = first - t * off;
  a[q * n + q] = second + t * off;
  a[p * n + q] = 0;
  a[q * n + p] = 0;
  for (let j = 0; j < n; j++) {
    a[j * n + p] = a[p * n + j];
    a[j * n + q] = a[q * n + j];
  }
  return true;
}

/**
 * The eigenvalues and orthonormal eigenvectors of a symmetric matrix, by cyclic Jacobi rotations
 * (Golub and Van Loan, section 8.5): some 8 sweeps of 6 n^3 operations. Rounding that has made the
 * matrix unsymmetric is averaged away. Small eigenvalues of a graded
 * matrix keep their relative accuracy.
 */
export function symmetricEigen(matrix: Matrix): Eigensystem {
  const n = matrix.rows;
  const { data } = matrix;
  const a = matrixFrom(n, n, (i, j) => (data[i * n + j] + data[j * n + i]) / 2).data;
  const basis = identity(n).data;
  for (let sweep = 0, turned = true; turned && sweep < 60; sweep++) {
    turned = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) turned = rotate(a, basis, n, p, q) || turned;
    }
  }
  const order = Array.from({ length: n }, (_, k) => k).sort((p, q) => a[p * n + p] - a[q * n + q]);
  return {
    values: Float64Array.from(order, (k) => a[k * n + k]),
    vectors: matrixFrom(n, n, (i, k) => basis[order[k] * n + i]),
  };
}
