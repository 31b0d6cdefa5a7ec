/**
 * The `galerkin` solver with nothing clever in it: any basis, one dense matrix, no parity. It is usable up to
 * about N = 10, and shares no formula with the fast one.
 */
import { cholesky, solveCholesky } from "../../runtime/linalg/cholesky.js";
import { matrixFrom, product, transpose } from "../../runtime/linalg/matrix.js";
import { chebyshevPoints, chebyshevWeights } from "../../runtime/spectral/chebyshev.js";
import { differentiationMatrix, interpolationMatrix } from "../../runtime/spectral/lagrange.js";

/** Cubics with unit slope at -1/2, unit slope at +1/2, unit value at -1/2, and unit value at +1/2. */
const END_FUNCTIONS = [
  (x) => (x + 0.5) * (x - 0.5) ** 2,
  (x) => (x - 0.5) * (x + 0.5) ** 2,
  (x) => 2 * (x + 1) * (x - 0.5) ** 2,
  (x) => 2 * (1 - x) * (x + 0.5) ** 2,
];

function leastSquares(columns, targets) {
  const rows = transpose(columns);
  return solveCholesky(cholesky(product(rows, columns)), product(rows, targets));
}

/** Grid values of the two slope functions, the clamped ones and the two value functions, as columns. */
function functionsOn(x: Float64Array) {
  const n = x.length;
  const clamped = matrixFrom(
    n,
    n - 4,
    (i, k) => (1 - 4 * x[i] ** 2) ** 2 * Math.cos(k * Math.acos(2 * x[i])),
  );
  const ends = matrixFrom(n, 4, (i, k) => END_FUNCTIONS[k](x[i]));
  const fit = product(clamped, leastSquares(clamped, ends));
  const shrunken = (i, k) => ends.data[4 * i + k] - fit.data[4 * i + k];
  return matrixFrom(n, n, (i, f) => {
    if (f < 2) return shrunken(i, f);
    return f < n - 2 ? clamped.data[i * (n - 4) + f - 2] : shrunken(i, f - n + 4);
  });
}

/** The integrals of f g, f' g' and f'' g'', on a grid that is fine enough to make them exact. */
function formsOf(x: Float64Array, functions) {
  const fine = chebyshevPoints(2 * x.length);
  const weights = chebyshevWeights(fine.length);
  const derivative = differentiationMatrix(x);
  const first = product(derivative, functions);
  return [functions, first, product(derivative, first)].map((values) => {
    const { rows, columns, data } = product(interpolationMatrix(x, fine), values);
    const weighted = matrixFrom(rows, columns, (i, f) => Math.sqrt(weights[i]) * data[i * columns + f]);
    return product(transpose(weighted), weighted);
  });
}

/** All lists of `length` indices below `size`, in C order. */
function indexLists(length: number, size: number): number[][] {
  if (length === 0) return [[]];
  return indexLists(length - 1, size).flatMap((list) => Array.from({ length: size }, (_, i) => [...list, i]));
}

/** An entry of a Kronecker product. `factor(axis)` is its matrix along that axis. */
function kronecker(factor, row: number[], column: number[]) {
  return row.reduce((all, i, axis) => all * factor(axis).data[i * factor(axis).columns + column[axis]], 1);
}

export function plainGalerkin(n: number, slopes: Float64Array[]) {
  const dimension = slopes.length / 2;
  const x = chebyshevPoints(n);
  const functions = functionsOn(x);
  const forms = formsOf(x, functions);
  const analysis = leastSquares(
    functions,
    matrixFrom(n, n, (i, j) => Number(i === j)),
  );
  const facePoints = indexLists(dimension - 1, n);
  const all = indexLists(dimension, n - 2);

  // A slope function's coefficient is the mean of what the faces that fix it ask for.
  const known = all.map((index) => {
    const asked = index.flatMap((side, axis) => {
      if (side >= 2) return [];
      const weight = (point) => kronecker(() => analysis, index.toSpliced(axis, 1), point);
      return facePoints.reduce((sum, point, at) => sum + weight(point) * slopes[2 * axis + side][at], 0);
    });
    return asked.reduce((sum, value) => sum + value / asked.length, 0);
  });

  // The other coefficients minimise the integral of the squares of all second derivatives.
  const energy = (row, column) =>
    indexLists(2, dimension).reduce((sum, [a, b]) => {
      return sum + kronecker((axis) => forms[Number(axis === a) + Number(axis === b)], row, column);
    }, 0);
  const free = all.filter((index) => index.every((f) => f >= 2));
  const matrix = matrixFrom(free.length, free.length, (i, j) => energy(free[i], free[j]));
  const source = matrixFrom(free.length, 1, (i) => {
    return all.reduce((sum, index, at) => (known[at] ? sum - known[at] * energy(free[i], index) : sum), 0);
  });
  const solved = solveCholesky(cholesky(matrix), source).data;
  const coefficients = all.map((index, at) =>
    free.includes(index) ? solved[free.indexOf(index)] : known[at],
  );
  return Float64Array.from(indexLists(dimension, n), (point) => {
    return all.reduce(
      (sum, index, at) => sum + coefficients[at] * kronecker(() => functions, point, index),
      0,
    );
  });
}
