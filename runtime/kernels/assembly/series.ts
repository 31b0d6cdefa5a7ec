import { madd } from "./simd";

// A series is [monomial][point]. `table` is a basis, packed as ../series.ts describes.

/** out += factor a b, for the `count` monomials of a basis. */
export function seriesProduct(
  table: usize,
  count: i32,
  points: usize,
  out: usize,
  a: usize,
  b: usize,
  factor: f64,
): void {
  const row: usize = 8 * points;
  const factors = f64x2.splat(factor);
  let entry = table;
  for (let monomial: usize = 0; monomial < usize(count); monomial++) {
    const target = out + monomial * row;
    const end = entry + 16 + 8 * load<usize>(entry, 12);
    for (entry += 16; entry < end; entry += 8) {
      const left = a + load<usize>(entry) * row;
      const right = b + load<usize>(entry, 4) * row;
      let at: usize = 0;
      for (; at + 16 <= row; at += 16) {
        const scaled = f64x2.mul(factors, v128.load(left + at));
        v128.store(target + at, madd(scaled, v128.load(right + at), v128.load(target + at)));
      }
      if (at < row) {
        const scaled = f64x2.mul(factors, v128.load64_splat(left + at));
        const sum = madd(scaled, v128.load64_splat(right + at), v128.load64_splat(target + at));
        store<f64>(target + at, f64x2.extract_lane(sum, 0));
      }
    }
  }
}

/** out[i][j][k] += factor a[i][j][k] b[i][j][k]. The strides of a and b are in bytes, and may be zero or wrap round. */
export function broadcastProduct(
  nx: usize,
  ny: usize,
  nz: usize,
  out: usize,
  a: usize,
  ax: usize,
  ay: usize,
  az: usize,
  b: usize,
  bx: usize,
  by: usize,
  bz: usize,
  factor: f64,
): void {
  let target = out;
  for (let i: usize = 0; i < nx; i++) {
    for (let j: usize = 0; j < ny; j++) {
      let left = a + i * ax + j * ay;
      let right = b + i * bx + j * by;
      for (const end = target + 8 * nz; target < end; target += 8) {
        store<f64>(target, load<f64>(target) + factor * load<f64>(left) * load<f64>(right));
        left += az;
        right += bz;
      }
    }
  }
}

/** For each of `count` triples of doubles (to, from, factor): row `to` of out += factor times row `from` of a. */
export function addRows(triples: usize, count: usize, points: usize, out: usize, a: usize): void {
  const row: usize = 8 * points;
  for (let triple = triples; triple < triples + 24 * count; triple += 24) {
    const target = out + usize(load<f64>(triple)) * row;
    const source = a + usize(load<f64>(triple, 8)) * row;
    const factor = load<f64>(triple, 16);
    for (let at: usize = 0; at < row; at += 8)
      store<f64>(target + at, load<f64>(target + at) + factor * load<f64>(source + at));
  }
}
