import { madd } from "./simd";

// Each kernel works on blocks of one square matrix, stored row by row. Pointers and `row`, the distance
// between rows, are in bytes. Every block's sides are multiples of 8, so no loop has a remainder.

/** Eight doubles: the width of a strip of columns, and one cache line. */
const STRIP: usize = 64;

function subtract(c: usize, value: v128): void {
  v128.store(c, f64x2.sub(v128.load(c), value));
}

function copyStrip(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}

/** y -= factor x, on the bytes of one row's worth of doubles. */
function subtractMultiple(y: usize, factor: f64, x: usize, bytes: usize): void {
  const minus = f64x2.splat(-factor);
  for (let j: usize = 0; j < bytes; j += 16)
    v128.store(y + j, madd(minus, v128.load(x + j), v128.load(y + j)));
}

function swap(x: usize, y: usize, bytes: usize): void {
  for (let j: usize = 0; j < bytes; j += 16) {
    const kept = v128.load(x + j);
    v128.store(x + j, v128.load(y + j));
    v128.store(y + j, kept);
  }
}

/** C -= A B on 2 x 8 entries, held in eight registers. Of the shapes that fit, it needs the fewest splats. */
function subtractTile(depth: usize, a: usize, strip: usize, c: usize, row: usize): void {
  let c00 = f64x2.splat(0);
  let c01 = c00;
  let c02 = c00;
  let c03 = c00;
  let c10 = c00;
  let c11 = c00;
  let c12 = c00;
  let c13 = c00;
  let upper = a;
  let lower = a + row;
  let b = strip;
  const end = strip + depth * STRIP;
  do {
    const x = v128.load64_splat(upper);
    const y = v128.load64_splat(lower);
    const b0 = v128.load(b);
    const b1 = v128.load(b, 16);
    const b2 = v128.load(b, 32);
    const b3 = v128.load(b, 48);
    c00 = madd(x, b0, c00);
    c01 = madd(x, b1, c01);
    c02 = madd(x, b2, c02);
    c03 = madd(x, b3, c03);
    c10 = madd(y, b0, c10);
    c11 = madd(y, b1, c11);
    c12 = madd(y, b2, c12);
    c13 = madd(y, b3, c13);
    upper += 8;
    lower += 8;
    b += STRIP;
  } while (b < end);
  subtract(c, c00);
  subtract(c + 16, c01);
  subtract(c + 32, c02);
  subtract(c + 48, c03);
  subtract(c + row, c10);
  subtract(c + row + 16, c11);
  subtract(c + row + 32, c12);
  subtract(c + row + 48, c13);
}

/**
 * C -= A B, for A of m x k and a B of k x n that fits the second-level cache. B is first copied to `packed`,
 * strip by strip, so that the inner loop reads it in order.
 */
export function luSubtractProduct(
  m: usize,
  n: usize,
  k: usize,
  a: usize,
  b: usize,
  c: usize,
  row: usize,
  packed: usize,
): void {
  const bytes: usize = 8 * n;
  for (let p: usize = 0; p < k; p++) {
    for (let j: usize = 0; j < bytes; j += STRIP) copyStrip(packed + j * k + p * STRIP, b + p * row + j);
  }
  for (let i: usize = 0; i < m; i += 2) {
    for (let j: usize = 0; j < bytes; j += STRIP)
      subtractTile(k, a + i * row, packed + j * k, c + i * row + j, row);
  }
}

/** B = L^-1 B, for the unit lower triangle L of 8 x 8 and B of 8 x n. */
export function luSolveRows(n: usize, l: usize, b: usize, row: usize): void {
  for (let i: usize = 1; i < 8; i++) {
    for (let p: usize = 0; p < i; p++)
      subtractMultiple(b + i * row, load<f64>(l + i * row + 8 * p), b + p * row, 8 * n);
  }
}

/** The first of the rows from j on whose entry in column j of a packed strip is largest. */
function pivotRow(strip: usize, m: usize, j: usize): usize {
  let best = j;
  let largest: f64 = 0;
  for (let i = j; i < m; i++) {
    const size = abs(load<f64>(strip + i * STRIP + 8 * j));
    if (size > largest) {
      largest = size;
      best = i;
    }
  }
  return best;
}

/** Eliminates column j of a packed strip below its diagonal, and leaves the multipliers there. */
function eliminate(strip: usize, m: usize, j: usize): void {
  const top = strip + j * STRIP;
  const pivot = load<f64>(top + 8 * j);
  for (let i = j + 1; i < m; i++) {
    const line = strip + i * STRIP;
    const multiplier = load<f64>(line + 8 * j) / pivot;
    store<f64>(line + 8 * j, multiplier);
    for (let q: usize = 8 * (j + 1); q < STRIP; q += 8)
      store<f64>(line + q, load<f64>(line + q) - multiplier * load<f64>(top + q));
  }
}

/**
 * Factors the 8 columns from `first` on, with partial pivoting. It exchanges whole rows, and records at
 * `pivots` the row that each was exchanged with. The columns are worked on side by side in `packed`.
 */
export function luFactorColumns(
  size: usize,
  first: usize,
  matrix: usize,
  pivots: usize,
  packed: usize,
): void {
  const row: usize = 8 * size;
  const m = size - first;
  const top = matrix + first * row;
  for (let i: usize = 0; i < m; i++) copyStrip(packed + i * STRIP, top + i * row + 8 * first);
  for (let j: usize = 0; j < 8; j++) {
    const best = pivotRow(packed, m, j);
    store<f64>(pivots + 8 * (first + j), f64(first + best));
    if (best !== j) {
      swap(packed + j * STRIP, packed + best * STRIP, STRIP);
      swap(top + j * row, top + best * row, row);
    }
    eliminate(packed, m, j);
  }
  for (let i: usize = 0; i < m; i++) copyStrip(top + i * row + 8 * first, packed + i * STRIP);
}

/** a b + c, rounded as the kernels round it. */
export function luMultiplyAdd(a: f64, b: f64, c: f64): f64 {
  return f64x2.extract_lane(madd(f64x2.splat(a), f64x2.splat(b), f64x2.splat(c)), 0);
}
