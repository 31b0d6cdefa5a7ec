import { cholesky, solveLower, solveLowerTransposed } from "./cholesky.js";
import { identity, type Matrix, matrixFrom, transpose } from "./matrix.js";

export interface Eigensystem {
  /** Ascending. */
  readonly values: Float64Array;
  /** Column k belongs to `values[k]`. */
  readonly vectors: Matrix;
}

/** Turns two strided lines of `data`, which start at p and q, by the angle with cosine c and sine s. */
function turn(
  data: Float64Array,
  p: number,
  q: number,
  step: number,
  count: number,
  c: number,
  s: number,
): void {
  for (let at = 0; at < count * step; at += step) {
    const x = data[p + at];
    const y = data[q + at];
    data[p + at] = c * x - s * y;
    data[q + at] = s * x + c * y;
  }
}

/**
 * The eigenvalues and orthonormal eigenvectors of a symmetric matrix, by cyclic Jacobi rotations
 * (Golub and Van Loan, section 8.5): some 8 sweeps of 6 n^3 operations. Small eigenvalues of a graded
 * matrix keep their relative accuracy.
 */
export function symmetricEigen(matrix: Matrix): Eigensystem {
  const n = matrix.rows;
  const a = matrix.data.slice();
  const basis = identity(n).data;
  for (let sweep = 0, turned = true; turned && sweep < 60; sweep++) {
    turned = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const off = a[p * n + q];
        if (!(Math.abs(off) > 1e-17 * Math.sqrt(Math.abs(a[p * n + p] * a[q * n + q])))) continue;
        const cotangent = (a[q * n + q] - a[p * n + p]) / (2 * off);
        const t = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
        const c = 1 / Math.sqrt(1 + t * t);
        turn(a, p * n, q * n, 1, n, c, t * c);
        turn(a, p, q, n, n, c, t * c);
        turn(basis, p * n, q * n, 1, n, c, t * c);
        a[p * n + q] = 0;
        a[q * n + p] = 0;
        turned = true;
      }
    }
  }
  const order = Array.from({ length: n }, (_, k) => k).sort((p, q) => a[p * n + p] - a[q * n + q]);
  return {
    values: Float64Array.from(order, (k) => a[k * n + k]),
    vectors: matrixFrom(n, n, (i, k) => basis[order[k] * n + i]),
  };
}

/** Solves A v = lambda M v for a symmetric A and a positive definite M, with V^T M V = 1. */
export function generalizedEigen(a: Matrix, mass: Matrix): Eigensystem {
  const factor = cholesky(mass);
  if (!factor) throw new RangeError("The mass matrix is not positive definite.");
  const { values, vectors } = symmetricEigen(solveLower(factor, transpose(solveLower(factor, a))));
  return { values, vectors: solveLowerTransposed(factor, vectors) };
}
