import { type Matrix, zeros } from "./matrix.js";

/** The lower triangular L with L L^T = A, or undefined when A is not positive definite. */
export function cholesky({ rows: n, data: a }: Matrix): Matrix | undefined {
  const factor = zeros(n, n);
  const l = factor.data;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = a[i * n + j];
      for (let p = 0; p < j; p++) rest -= l[i * n + p] * l[j * n + p];
      if (j < i) l[i * n + j] = rest / l[j * n + j];
      else if (rest > 0) l[i * n + i] = Math.sqrt(rest);
      else return undefined;
    }
  }
  return factor;
}

/** L^-1 B, by forward substitution. */
function solveLower({ rows: n, data: l }: Matrix, b: Matrix): Matrix {
  const width = b.columns;
  const x = b.data.slice();
  for (let i = 0; i < n; i++) {
    for (let p = 0; p < i; p++) {
      for (let j = 0; j < width; j++) x[i * width + j] -= l[i * n + p] * x[p * width + j];
    }
    for (let j = 0; j < width; j++) x[i * width + j] /= l[i * n + i];
  }
  return { rows: n, columns: width, data: x };
}

/** L^-T B, by back substitution. */
function solveLowerTransposed({ rows: n, data: l }: Matrix, b: Matrix): Matrix {
  const width = b.columns;
  const x = b.data.slice();
  for (let i = n - 1; i >= 0; i--) {
    for (let p = i + 1; p < n; p++) {
      for (let j = 0; j < width; j++) x[i * width + j] -= l[p * n + i] * x[p * width + j];
    }
    for (let j = 0; j < width; j++) x[i * width + j] /= l[i * n + i];
  }
  return { rows: n, columns: width, data: x };
}

/** A^-1 B, given A's Cholesky factor. */
export function solveCholesky(factor: Matrix, b: Matrix): Matrix {
  return solveLowerTransposed(factor, solveLower(factor, b));
}
