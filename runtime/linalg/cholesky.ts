import { type Matrix, matrixFrom, transpose } from "./matrix.js";

/** Replaces A's lower triangle, which is all that it reads, by L. False when A is not positive definite. */
export function choleskyInPlace({ rows: n, data: l }: Matrix): boolean {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = l[i * n + j];
      for (let p = 0; p < j; p++) rest -= l[i * n + p] * l[j * n + p];
      if (j < i) l[i * n + j] = rest / l[j * n + j];
      else if (rest > 0) l[i * n + i] = Math.sqrt(rest);
      else return false;
    }
  }
  return true;
}

/** The lower triangular L with L L^T = A, or undefined when A is not positive definite. */
export function cholesky({ rows: n, data }: Matrix): Matrix | undefined {
  const factor = matrixFrom(n, n, (i, j) => (j <= i ? data[i * n + j] : 0));
  return choleskyInPlace(factor) ? factor : undefined;
}

/** Replaces b by A^-1 b, given A's Cholesky factor: forward substitution, and then back. */
export function solveCholeskyInPlace({ rows: n, data: l }: Matrix, b: Float64Array): void {
  for (let i = 0; i < n; i++) {
    let rest = b[i];
    for (let p = 0; p < i; p++) rest -= l[i * n + p] * b[p];
    b[i] = rest / l[i * n + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    let rest = b[i];
    for (let p = i + 1; p < n; p++) rest -= l[p * n + i] * b[p];
    b[i] = rest / l[i * n + i];
  }
}

/** A^-1 B, given A's Cholesky factor. */
export function solveCholesky(factor: Matrix, b: Matrix): Matrix {
  const columns = transpose(b);
  for (let at = 0; at < columns.data.length; at += b.rows) {
    solveCholeskyInPlace(factor, columns.data.subarray(at, at + b.rows));
  }
  return transpose(columns);
}
