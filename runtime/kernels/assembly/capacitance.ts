import { madd } from "./simd";

// The loops of `biharmonic/capacitance`, on a box of mx x my x mz modes.
//
// U has two columns along each axis, so a row of it is one vector of two doubles, a "pair". `ux`, `uy` and
// `uz` point at those rows. A face vector holds a pair for each line of modes: first the lines along z, by
// [i][j], then those along y, by [i][k], then those along x, by [j][k].

function pair(array: usize, index: usize): v128 {
  return v128.load(array + 16 * index);
}

function addTo(array: usize, index: usize, a: v128, b: v128): void {
  v128.store(array + 16 * index, madd(a, b, pair(array, index)));
}

function swapped(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

/** The sum of a pair, in both halves. */
function summed(a: v128): v128 {
  return f64x2.add(a, swapped(a));
}

/** first = 1 / (lx[i] + ly[j] + lz[k]), and second is its square. */
export function capacitanceWeights(
  mx: usize,
  my: usize,
  mz: usize,
  lx: usize,
  ly: usize,
  lz: usize,
  first: usize,
  second: usize,
): void {
  let at: usize = 0;
  for (let i: usize = 0; i < mx; i++) {
    for (let j: usize = 0; j < my; j++) {
      const across = load<f64>(lx + 8 * i) + load<f64>(ly + 8 * j);
      for (let k: usize = 0; k < mz; k++, at += 8) {
        const weight = 1 / (across + load<f64>(lz + 8 * k));
        store<f64>(first + at, weight);
        store<f64>(second + at, weight * weight);
      }
    }
  }
}

/** out += U^T box. */
export function capacitanceGather(
  mx: usize,
  my: usize,
  mz: usize,
  ux: usize,
  uy: usize,
  uz: usize,
  box: usize,
  out: usize,
): void {
  for (let i: usize = 0; i < mx; i++) {
    const x = pair(ux, i);
    const outY = out + 16 * (mx * my + i * mz);
    for (let j: usize = 0; j < my; j++) {
      const y = pair(uy, j);
      const outX = out + 16 * (mx * my + (mx + j) * mz);
      const line = box + 8 * mz * (i * my + j);
      let sum = pair(out, i * my + j);
      for (let k: usize = 0; k < mz; k++) {
        const value = v128.load64_splat(line + 8 * k);
        addTo(outX, k, value, x);
        addTo(outY, k, value, y);
        sum = madd(value, pair(uz, k), sum);
      }
      v128.store(out + 16 * (i * my + j), sum);
    }
  }
}

/** box += weights U faces, where the box is part of an array with rows of `size` entries and `size` rows. */
export function capacitanceSpread(
  mx: usize,
  my: usize,
  mz: usize,
  ux: usize,
  uy: usize,
  uz: usize,
  weights: usize,
  faces: usize,
  box: usize,
  size: usize,
): void {
  for (let i: usize = 0; i < mx; i++) {
    const x = pair(ux, i);
    const inY = faces + 16 * (mx * my + i * mz);
    for (let j: usize = 0; j < my; j++) {
      const y = pair(uy, j);
      const z = pair(faces, i * my + j);
      const inX = faces + 16 * (mx * my + (mx + j) * mz);
      const weight = weights + 8 * mz * (i * my + j);
      const line = box + 8 * size * (i * size + j);
      for (let k: usize = 0; k < mz; k++) {
        const terms = madd(x, pair(inX, k), madd(y, pair(inY, k), f64x2.mul(z, pair(uz, k))));
        const value = f64x2.extract_lane(summed(terms), 0) * load<f64>(weight + 8 * k);
        store<f64>(line + 8 * k, load<f64>(line + 8 * k) + value);
      }
    }
  }
}

/** out += U^T weights U faces: a spread and a gather in one pass, with no box in memory. */
export function capacitanceCouple(
  mx: usize,
  my: usize,
  mz: usize,
  ux: usize,
  uy: usize,
  uz: usize,
  weights: usize,
  faces: usize,
  out: usize,
): void {
  for (let i: usize = 0; i < mx; i++) {
    const x = pair(ux, i);
    const alongY: usize = 16 * (mx * my + i * mz);
    for (let j: usize = 0; j < my; j++) {
      const y = pair(uy, j);
      const z = pair(faces, i * my + j);
      const alongX: usize = 16 * (mx * my + (mx + j) * mz);
      const inX = faces + alongX;
      const inY = faces + alongY;
      const outX = out + alongX;
      const outY = out + alongY;
      const weight = weights + 8 * mz * (i * my + j);
      let sum = pair(out, i * my + j);
      for (let k: usize = 0; k < mz; k++) {
        const u = pair(uz, k);
        const terms = madd(x, pair(inX, k), madd(y, pair(inY, k), f64x2.mul(z, u)));
        const value = f64x2.mul(summed(terms), v128.load64_splat(weight + 8 * k));
        addTo(outX, k, value, x);
        addTo(outY, k, value, y);
        sum = madd(value, u, sum);
      }
      v128.store(out + 16 * (i * my + j), sum);
    }
  }
}

/** Replaces 2 x 2 blocks B, given as pairs (B11, B22) and (B12, B12), by the inverses of 1 + B. */
export function capacitanceInvert(count: usize, diagonal: usize, mixed: usize): void {
  for (let at: usize = 0; at < count; at++) {
    const d = f64x2.add(pair(diagonal, at), f64x2.splat(1));
    const m = pair(mixed, at);
    const determinant = f64x2.sub(f64x2.mul(d, swapped(d)), f64x2.mul(m, m));
    v128.store(diagonal + 16 * at, f64x2.div(swapped(d), determinant));
    v128.store(mixed + 16 * at, f64x2.div(f64x2.neg(m), determinant));
  }
}

/** out = B faces, for such blocks. Returns the dot product of the two. */
export function capacitanceBlocks(
  count: usize,
  diagonal: usize,
  mixed: usize,
  faces: usize,
  out: usize,
): f64 {
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < count; at++) {
    const value = pair(faces, at);
    const image = madd(pair(diagonal, at), value, f64x2.mul(pair(mixed, at), swapped(value)));
    v128.store(out + 16 * at, image);
    sum = madd(image, value, sum);
  }
  return f64x2.extract_lane(summed(sum), 0);
}

export function capacitanceDot(count: usize, a: usize, b: usize): f64 {
  let sum = f64x2.splat(0);
  for (let at: usize = 0; at < count; at++) sum = madd(pair(a, at), pair(b, at), sum);
  return f64x2.extract_lane(summed(sum), 0);
}

/** out = a + factor b. */
export function capacitanceCombine(count: usize, a: usize, factor: f64, b: usize, out: usize): void {
  const scale = f64x2.splat(factor);
  for (let at: usize = 0; at < count; at++) v128.store(out + 16 * at, madd(scale, pair(b, at), pair(a, at)));
}
