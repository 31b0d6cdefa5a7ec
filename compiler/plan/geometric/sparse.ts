import { cholesky, solveCholesky } from "../../../runtime/linalg/cholesky.js";
import { inner } from "../../../runtime/linalg/long-vectors.js";
import { zeros } from "../../../runtime/linalg/matrix.js";
import type { Budget } from "./budget.js";

/** Where the entries of a sparse matrix stand, by compressed rows. */
export interface Pattern {
  readonly rows: number;
  readonly columns: number;
  readonly rowStart: Int32Array;
  readonly column: Int32Array;
  /** The entry to which each term adds. Several terms may share one. */
  readonly entryOf: Int32Array;
}

/** The pattern of a matrix that is a sum of terms, term t standing at (rowOf[t], columnOf[t]). */
export function patternOf(
  rows: number,
  columns: number,
  rowOf: ArrayLike<number>,
  columnOf: ArrayLike<number>,
): Pattern {
  const first = new Int32Array(rows).fill(-1);
  const next = new Int32Array(rowOf.length);
  for (let term = rowOf.length - 1; term >= 0; term--) {
    next[term] = first[rowOf[term]];
    first[rowOf[term]] = term;
  }
  const rowStart = new Int32Array(rows + 1);
  const column = new Int32Array(rowOf.length);
  const entryOf = new Int32Array(rowOf.length);
  const latest = new Int32Array(columns).fill(-1);
  let entries = 0;
  for (let row = 0; row < rows; row++) {
    for (let term = first[row]; term >= 0; term = next[term]) {
      if (latest[columnOf[term]] < rowStart[row]) {
        latest[columnOf[term]] = entries;
        column[entries++] = columnOf[term];
      }
      entryOf[term] = latest[columnOf[term]];
    }
    rowStart[row + 1] = entries;
  }
  return { rows, columns, rowStart, column: column.slice(0, entries), entryOf };
}

function transposedTimes(
  { rows, columns, rowStart, column }: Pattern,
  j: Float64Array,
  r: Float64Array,
): Float64Array {
  const result = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) result[column[at]] += j[at] * r[row];
  }
  return result;
}

function solveDense(pattern: Pattern, j: Float64Array, damping: number, right: Float64Array, budget: Budget) {
  const { rows, columns: n, rowStart, column } = pattern;
  const normal = zeros(n, n);
  const data = normal.data;
  let work = n ** 3 / 6;
  for (let row = 0; row < rows; row++) {
    const end = rowStart[row + 1];
    for (let a = rowStart[row]; a < end; a++) {
      for (let b = rowStart[row]; b < end; b++) data[n * column[a] + column[b]] += j[a] * j[b];
    }
    work += (end - rowStart[row]) ** 2;
  }
  for (let i = 0; i < n; i++) data[i * n + i] += damping;
  budget.spend(work);
  const factor = cholesky(normal);
  return factor && solveCholesky(factor, { rows: n, columns: 1, data: right }).data;
}

/** Conjugate gradients from zero, to three digits: the outer iteration supplies the rest. */
function solveIteratively(
  pattern: Pattern,
  j: Float64Array,
  damping: number,
  right: Float64Array,
  budget: Budget,
) {
  const { rows, columns: n, rowStart, column } = pattern;
  const x = new Float64Array(n);
  const rest = right.slice();
  const direction = right.slice();
  const image = new Float64Array(n);
  let square = inner(rest, rest);
  const enough = 1e-6 * square;
  for (let step = 0; step < 2 * n && square > enough && !budget.spent; step++) {
    for (let i = 0; i < n; i++) image[i] = damping * direction[i];
    for (let row = 0; row < rows; row++) {
      const end = rowStart[row + 1];
      let sum = 0;
      for (let at = rowStart[row]; at < end; at++) sum += j[at] * direction[column[at]];
      for (let at = rowStart[row]; at < end; at++) image[column[at]] += j[at] * sum;
    }
    const length = square / inner(direction, image);
    for (let i = 0; i < n; i++) {
      x[i] += length * direction[i];
      rest[i] -= length * image[i];
    }
    const turn = inner(rest, rest) / square;
    for (let i = 0; i < n; i++) direction[i] = rest[i] + turn * direction[i];
    square *= turn;
    budget.spend(2 * j.length + 6 * n);
  }
  return x;
}

/** Past this many unknowns, a factorisation costs more than some hundreds of sparse products. */
const MOST_DENSE = 300;

/**
 * (J^T J + damping)^-1 J^T r, for the matrix J with these entries, or undefined if rounding prevents it.
 * The result lies in the row space of J, so it never moves along a direction that changes nothing.
 */
export function dampedStep(
  pattern: Pattern,
  j: Float64Array,
  r: Float64Array,
  damping: number,
  budget: Budget,
): Float64Array | undefined {
  const solve = pattern.columns <= MOST_DENSE ? solveDense : solveIteratively;
  return solve(pattern, j, damping, transposedTimes(pattern, j, r), budget);
}
