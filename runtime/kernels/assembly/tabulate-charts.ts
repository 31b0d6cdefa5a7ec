import { madd } from "./simd";

// The two lanes of a vector hold two charts, and a series is a run of vectors. ../blend-charts.ts gives the layouts.

export const RECORD: usize = 352;
export const WEIGHT: usize = 0;
export const BUMP: usize = 16;
export const DISTANCE: usize = 32;
export const SLOPE: usize = 48;
export const NEXT_CURVE: usize = 64;
export const LAST_CURVE: usize = 160;
export const SKEW: usize = 256;
/** How far past each of the three vectors its derivative stands. */
export const DERIVATIVE: usize = 48;

const PROFILE_BUMP: usize = 8 * 16;
const PROFILE_STEP: usize = 15 * 16;

const EDGE: usize = 62 * 16;
const EDGE_SKEW: usize = 1 * 16;
const EDGE_NEXT: usize = 4 * 16;
const EDGE_LAST: usize = 33 * 16;

const CURVE_ANGLE: usize = 6 * 16;
const CURVE_TWIST: usize = 10 * 16;
const CURVE_FRAME: usize = 14 * 16;
const CURVE_VECTOR: usize = 23 * 16;
const CURVE_FLARE: usize = 26 * 16;

/** The room for one series in the scratch memory. */
const SERIES: usize = 5 * 16;

/** The Taylor coefficients in t of a polynomial of u, where du/dt = slope, by Horner's rule. */
function expand(out: usize, bytes: usize, polynomial: usize, terms: usize, u: v128, slope: v128): void {
  for (let at: usize = 0; at < bytes; at += 16) v128.store(out + at, f64x2.splat(0));
  for (let term = terms; term > 0; term--) {
    let carry = v128.load(polynomial + 16 * (term - 1));
    for (let at = out; at < out + bytes; at += 16) {
      const old = v128.load(at);
      v128.store(at, madd(old, u, carry));
      carry = f64x2.mul(slope, old);
    }
  }
}

/** out = a b. */
function multiply(out: usize, bytes: usize, a: usize, b: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    let sum = f64x2.splat(0);
    for (let part: usize = 0; part <= at; part += 16)
      sum = madd(v128.load(a + part), v128.load(b + at - part), sum);
    v128.store(out + at, sum);
  }
}

/** The cosine and sine of x, from Taylor's series for a quarter of its least angle, to a few units in 1e16. */
function storeCircle(cos: usize, sin: usize, x: v128): void {
  const turns = f64x2.nearest(f64x2.mul(x, f64x2.splat(0.5 / Math.PI)));
  const y = f64x2.mul(madd(turns, f64x2.splat(-2 * Math.PI), x), f64x2.splat(0.25));
  const square = f64x2.mul(y, y);
  const one = f64x2.splat(1);
  let c = one;
  let s = one;
  for (let n: f64 = 16; n > 0; n -= 2) {
    const step = f64x2.div(square, f64x2.splat(-n * (n * n - 1)));
    c = madd(f64x2.mul(step, f64x2.splat(n + 1)), c, one);
    s = madd(f64x2.mul(step, f64x2.splat(n - 1)), s, one);
  }
  s = f64x2.mul(s, y);
  for (let doubling = 0; doubling < 2; doubling++) {
    const doubled = f64x2.mul(f64x2.add(s, s), c);
    c = f64x2.mul(f64x2.sub(c, s), f64x2.add(c, s));
    s = doubled;
  }
  v128.store(cos, c);
  v128.store(sin, s);
}

/** The cosine and sine of a series x, by cos' = -x' sin and sin' = x' cos. */
function circle(cos: usize, sin: usize, bytes: usize, x: usize): void {
  storeCircle(cos, sin, v128.load(x));
  for (let at: usize = 16; at < bytes; at += 16) {
    let c = f64x2.splat(0);
    let s = c;
    for (let part: usize = 16; part <= at; part += 16) {
      const rate = f64x2.mul(f64x2.splat(f64(part)), v128.load(x + part));
      c = madd(rate, v128.load(sin + at - part), c);
      s = madd(rate, v128.load(cos + at - part), s);
    }
    const scale = f64x2.splat(1 / f64(at));
    v128.store(cos + at, f64x2.neg(f64x2.mul(c, scale)));
    v128.store(sin + at, f64x2.mul(s, scale));
  }
}

/** Puts one Taylor coefficient of a vector's component in its record, and in the derivative of the one before. */
function put(place: usize, power: usize, powers: usize, value: v128): void {
  if (power < powers) v128.store(place + power * RECORD, value);
  if (power > 0)
    v128.store(place + (power - 1) * RECORD, f64x2.mul(f64x2.splat(f64(power)), value), DERIVATIVE);
}

/** V = v - (v(0) + u v'(0)) / 2. The face's other edge holds the other half. */
function tabulateCurve(
  place: usize,
  powers: usize,
  curve: usize,
  u: v128,
  slope: v128,
  scratch: usize,
): void {
  const bytes: usize = 16 * (powers + 1);
  const series = scratch;
  const cos = series + SERIES;
  const sin = cos + SERIES;
  const radial = sin + SERIES;
  const along = radial + SERIES;
  const outward = along + SERIES;
  const inward = outward + SERIES;
  expand(series, bytes, curve + CURVE_ANGLE, 4, u, slope);
  circle(cos, sin, bytes, series);
  expand(series, bytes, curve, 6, u, slope);
  multiply(along, bytes, series, cos);
  multiply(radial, bytes, series, sin);
  expand(series, bytes, curve + CURVE_TWIST, 4, u, slope);
  circle(cos, sin, bytes, series);
  multiply(outward, bytes, radial, cos);
  multiply(inward, bytes, radial, sin);
  for (let m: usize = 0; m < 48; m += 16) {
    const flare = v128.load(curve + m, CURVE_FLARE);
    let linear = madd(u, flare, v128.load(curve + m, CURVE_VECTOR));
    for (let power: usize = 0; power <= powers; power++) {
      let value = f64x2.mul(linear, f64x2.splat(-0.5));
      value = madd(v128.load(along + 16 * power), v128.load(curve + m, CURVE_FRAME), value);
      value = madd(v128.load(outward + 16 * power), v128.load(curve + m, CURVE_FRAME + 48), value);
      value = madd(v128.load(inward + 16 * power), v128.load(curve + m, CURVE_FRAME + 96), value);
      put(place + m, power, powers, value);
      linear = power === 0 ? f64x2.mul(slope, flare) : f64x2.splat(0);
    }
  }
}

/** The records of a pair of charts at one coordinate. */
function tabulatePair(out: usize, powers: usize, profiles: usize, edge: usize, t: f64, scratch: usize): void {
  const slope = v128.load(edge);
  const u = madd(slope, f64x2.splat(t), f64x2.mul(f64x2.sub(f64x2.splat(1), slope), f64x2.splat(0.5)));
  v128.store(out, u, DISTANCE);
  v128.store(out, slope, SLOPE);
  if (powers > 1) v128.store(out + RECORD, slope, DISTANCE);
  expand(scratch, 16 * powers, profiles, 8, u, slope);
  expand(scratch + SERIES, 16 * powers, profiles + PROFILE_BUMP, 7, u, slope);
  for (let power: usize = 0; power < powers; power++) {
    v128.store(out + power * RECORD, v128.load(scratch + 16 * power), WEIGHT);
    v128.store(out + power * RECORD, v128.load(scratch + 16 * power, SERIES), BUMP);
  }
  expand(scratch, 16 * (powers + 1), profiles + PROFILE_STEP, 4, u, slope);
  for (let m: usize = 0; m < 48; m += 16) {
    for (let power: usize = 0; power <= powers; power++)
      put(
        out + SKEW + m,
        power,
        powers,
        f64x2.mul(v128.load(scratch + 16 * power), v128.load(edge + m, EDGE_SKEW)),
      );
  }
  tabulateCurve(out + NEXT_CURVE, powers, edge + EDGE_NEXT, u, slope, scratch);
  tabulateCurve(out + LAST_CURVE, powers, edge + EDGE_LAST, u, slope, scratch);
}

/** Fills the zeroed records of one axis, as [point][pair][power]. `scratch` has room for seven series. */
export function tabulateCharts(
  out: usize,
  pairs: usize,
  powers: usize,
  profiles: usize,
  edges: usize,
  coordinates: usize,
  points: usize,
  scratch: usize,
): void {
  let records = out;
  for (let point: usize = 0; point < points; point++) {
    for (let pair: usize = 0; pair < pairs; pair++) {
      tabulatePair(
        records,
        powers,
        profiles,
        edges + pair * EDGE,
        load<f64>(coordinates + 8 * point),
        scratch,
      );
      records += powers * RECORD;
    }
  }
}
