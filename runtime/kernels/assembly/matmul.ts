import { madd } from "./simd";

// Pointers and strides are in bytes. `keep` is 0 to overwrite C, and 1 to add to it.

function put(c: usize, value: v128, keep: i32): void {
  v128.store(c, keep ? f64x2.add(value, v128.load(c)) : value);
}

/** A 4 x 4 block of C, held in eight registers through the inner loop. */
function block4x4(
  k: i32,
  a: usize,
  aRow: usize,
  aColumn: usize,
  b: usize,
  bRow: usize,
  c: usize,
  cRow: usize,
  keep: i32,
): void {
  let c00 = f64x2.splat(0);
  let c01 = c00;
  let c10 = c00;
  let c11 = c00;
  let c20 = c00;
  let c21 = c00;
  let c30 = c00;
  let c31 = c00;
  let left = a;
  let right = b;
  for (let p = 0; p < k; p++) {
    const b0 = v128.load(right);
    const b1 = v128.load(right, 16);
    let x = v128.load64_splat(left);
    c00 = madd(x, b0, c00);
    c01 = madd(x, b1, c01);
    x = v128.load64_splat(left + aRow);
    c10 = madd(x, b0, c10);
    c11 = madd(x, b1, c11);
    x = v128.load64_splat(left + 2 * aRow);
    c20 = madd(x, b0, c20);
    c21 = madd(x, b1, c21);
    x = v128.load64_splat(left + 3 * aRow);
    c30 = madd(x, b0, c30);
    c31 = madd(x, b1, c31);
    left += aColumn;
    right += bRow;
  }
  put(c, c00, keep);
  put(c + 16, c01, keep);
  put(c + cRow, c10, keep);
  put(c + cRow + 16, c11, keep);
  put(c + 2 * cRow, c20, keep);
  put(c + 2 * cRow + 16, c21, keep);
  put(c + 3 * cRow, c30, keep);
  put(c + 3 * cRow + 16, c31, keep);
}

/** Four entries of one row of C. */
function block1x4(k: i32, a: usize, aColumn: usize, b: usize, bRow: usize, c: usize, keep: i32): void {
  let c0 = f64x2.splat(0);
  let c1 = c0;
  for (let p: usize = 0; p < usize(k); p++) {
    const x = v128.load64_splat(a + p * aColumn);
    c0 = madd(x, v128.load(b + p * bRow), c0);
    c1 = madd(x, v128.load(b + p * bRow, 16), c1);
  }
  put(c, c0, keep);
  put(c + 16, c1, keep);
}

function entry(k: i32, a: usize, aColumn: usize, b: usize, bRow: usize, c: usize, keep: i32): void {
  let sum: f64 = 0;
  for (let p: usize = 0; p < usize(k); p++) sum += load<f64>(a + p * aColumn) * load<f64>(b + p * bRow);
  store<f64>(c, keep ? sum + load<f64>(c) : sum);
}

/** C = A B or C += A B, for A of m x k with any strides, and B and C with contiguous rows. */
export function matmul(
  m: i32,
  n: i32,
  k: i32,
  a: usize,
  aRow: usize,
  aColumn: usize,
  b: usize,
  bRow: usize,
  c: usize,
  cRow: usize,
  keep: i32,
): void {
  const rows = usize(m);
  let j: usize = 0;
  for (; j + 4 <= usize(n); j += 4) {
    let i: usize = 0;
    for (; i + 4 <= rows; i += 4)
      block4x4(k, a + i * aRow, aRow, aColumn, b + 8 * j, bRow, c + i * cRow + 8 * j, cRow, keep);
    for (; i < rows; i++) block1x4(k, a + i * aRow, aColumn, b + 8 * j, bRow, c + i * cRow + 8 * j, keep);
  }
  for (; j < usize(n); j++) {
    for (let i: usize = 0; i < rows; i++)
      entry(k, a + i * aRow, aColumn, b + 8 * j, bRow, c + i * cRow + 8 * j, keep);
  }
}
