import { madd } from "./simd";
import {
  BUMP,
  DERIVATIVE,
  DISTANCE,
  LAST_CURVE,
  NEXT_CURVE,
  RECORD,
  SKEW,
  SLOPE,
  WEIGHT,
} from "./tabulate-charts";

// The two lanes of a vector hold two charts. ../blend-charts.ts gives the formula.

// The scratch memory of one monomial starts with the three columns of the Jacobian.
const CELL: usize = 256;
const CELL_WEIGHT: usize = 144;
const CELL_GRAM: usize = 160;
const TOTAL: usize = 96;

/**
 * One coefficient of the column of an axis, from its record and those of the next and last axes. A term that
 * does not name an axis is constant along it, and so counts only where that axis has the power zero.
 */
function column(out: usize, own: usize, next: usize, last: usize, nextPower: usize, lastPower: usize): void {
  const slope = v128.load(own, SLOPE);
  const toNext = v128.load(next, DISTANCE);
  const toLast = v128.load(last, DISTANCE);
  for (let m: usize = 0; m < 48; m += 16) {
    let value = madd(toLast, v128.load(next + m, SKEW), f64x2.mul(toNext, v128.load(last + m, SKEW)));
    let rate = f64x2.mul(f64x2.mul(toNext, toLast), v128.load(own + m, SKEW + DERIVATIVE));
    if (lastPower === 0) {
      value = f64x2.add(value, v128.load(next + m, LAST_CURVE));
      rate = madd(toNext, v128.load(own + m, NEXT_CURVE + DERIVATIVE), rate);
    }
    if (nextPower === 0) {
      value = f64x2.add(value, v128.load(last + m, NEXT_CURVE));
      rate = madd(toLast, v128.load(own + m, LAST_CURVE + DERIVATIVE), rate);
    }
    v128.store(out + m, madd(slope, value, rate));
  }
}

function storeSymmetric(out: usize, xx: v128, xy: v128, xz: v128, yy: v128, yz: v128, zz: v128): void {
  v128.store(out, xx);
  v128.store(out, xy, 16);
  v128.store(out, xz, 32);
  v128.store(out, yy, 48);
  v128.store(out, yz, 64);
  v128.store(out, zz, 80);
}

/** One coefficient of J^T J, from the pairs of monomials between `first` and `end`. */
function gram(out: usize, cells: usize, first: usize, end: usize): void {
  let xx = f64x2.splat(0);
  let xy = xx;
  let xz = xx;
  let yy = xx;
  let yz = xx;
  let zz = xx;
  for (let entry = first; entry < end; entry += 8) {
    let left = cells + load<usize>(entry) * CELL;
    let right = cells + load<usize>(entry, 4) * CELL;
    for (const stop = left + 48; left < stop; left += 16) {
      const x = v128.load(left);
      const y = v128.load(left, 48);
      const otherY = v128.load(right, 48);
      const otherZ = v128.load(right, 96);
      xx = madd(x, v128.load(right), xx);
      xy = madd(x, otherY, xy);
      xz = madd(x, otherZ, xz);
      yy = madd(y, otherY, yy);
      yz = madd(y, otherZ, yz);
      zz = madd(v128.load(left, 96), otherZ, zz);
      right += 16;
    }
  }
  inline.always(storeSymmetric(out, xx, xy, xz, yy, yz, zz));
}

/** Adds one coefficient of w J^T J to `total`. */
function addWeighted(total: usize, cells: usize, first: usize, end: usize): void {
  for (let entry = first; entry < end; entry += 8) {
    const weight = v128.load(cells + load<usize>(entry) * CELL, CELL_WEIGHT);
    const g = cells + load<usize>(entry, 4) * CELL + CELL_GRAM;
    v128.store(total, madd(weight, v128.load(g), v128.load(total)));
    v128.store(total, madd(weight, v128.load(g, 16), v128.load(total, 16)), 16);
    v128.store(total, madd(weight, v128.load(g, 32), v128.load(total, 32)), 32);
    v128.store(total, madd(weight, v128.load(g, 48), v128.load(total, 48)), 48);
    v128.store(total, madd(weight, v128.load(g, 64), v128.load(total, 64)), 64);
    v128.store(total, madd(weight, v128.load(g, 80), v128.load(total, 80)), 80);
  }
}

/** Adds two charts at one point, whose records along the three axes start at x, y and z. */
function addPair(
  table: usize,
  count: usize,
  cells: usize,
  totals: usize,
  x: usize,
  y: usize,
  z: usize,
): void {
  let entry = table;
  for (let monomial: usize = 0; monomial < count; monomial++) {
    const px = load<usize>(entry) * RECORD;
    const py = load<usize>(entry, 4) * RECORD;
    const pz = load<usize>(entry, 8) * RECORD;
    const end = entry + 16 + 8 * load<usize>(entry, 12);
    const cell = cells + monomial * CELL;
    inline.always(column(cell, x + px, y + py, z + pz, py, pz));
    inline.always(column(cell + 48, y + py, z + pz, x + px, pz, px));
    inline.always(column(cell + 96, z + pz, x + px, y + py, px, py));
    const weight = f64x2.mul(v128.load(x + px, WEIGHT), v128.load(y + py, WEIGHT));
    v128.store(cell, f64x2.mul(weight, v128.load(z + pz, WEIGHT)), CELL_WEIGHT);
    gram(cell + CELL_GRAM, cells, entry + 16, end);
    addWeighted(totals + monomial * TOTAL, cells, entry + 16, end);
    entry = end;
  }
}

/** The same for all pairs when no derivative is wanted, as on the grid, with the sums held in registers. */
function sumValues(cell: usize, totals: usize, x: usize, y: usize, z: usize, bytes: usize): void {
  let xx = f64x2.splat(0);
  let xy = xx;
  let xz = xx;
  let yy = xx;
  let yz = xx;
  let zz = xx;
  for (let shift: usize = 0; shift < bytes; shift += RECORD) {
    inline.always(column(cell, x + shift, y + shift, z + shift, 0, 0));
    inline.always(column(cell + 48, y + shift, z + shift, x + shift, 0, 0));
    inline.always(column(cell + 96, z + shift, x + shift, y + shift, 0, 0));
    const across = f64x2.mul(v128.load(x + shift, WEIGHT), v128.load(y + shift, WEIGHT));
    const weight = f64x2.mul(across, v128.load(z + shift, WEIGHT));
    for (let at = cell; at < cell + 48; at += 16) {
      const a = v128.load(at);
      const b = v128.load(at, 48);
      const c = v128.load(at, 96);
      const weightedA = f64x2.mul(weight, a);
      const weightedB = f64x2.mul(weight, b);
      xx = madd(weightedA, a, xx);
      xy = madd(weightedA, b, xy);
      xz = madd(weightedA, c, xz);
      yy = madd(weightedB, b, yy);
      yz = madd(weightedB, c, yz);
      zz = madd(f64x2.mul(weight, c), c, zz);
    }
  }
  inline.always(storeSymmetric(totals, xx, xy, xz, yy, yz, zz));
}

/** Writes the sum of the two lanes, and clears them for the next point. */
function drain(out: usize, total: usize, extra: f64): void {
  store<f64>(out, load<f64>(total) + load<f64>(total, 8) + extra);
  v128.store(total, f64x2.splat(0));
}

/** Writes one point's coefficients, with the bumps added on the diagonal. */
function finishPoint(
  table: usize,
  count: usize,
  totals: usize,
  x: usize,
  y: usize,
  z: usize,
  out: usize,
  row: usize,
): void {
  let entry = table;
  const component = count * row;
  for (let monomial: usize = 0; monomial < count; monomial++) {
    const px = load<usize>(entry) * RECORD;
    const py = load<usize>(entry, 4) * RECORD;
    const pz = load<usize>(entry, 8) * RECORD;
    const bx = load<f64>(x + px, BUMP);
    const by = load<f64>(y + py, BUMP);
    const bz = load<f64>(z + pz, BUMP);
    const bumps = (pz === 0 ? bx * by : 0) + (px === 0 ? by * bz : 0) + (py === 0 ? bz * bx : 0);
    const at = out + monomial * row;
    const total = totals + monomial * TOTAL;
    drain(at, total, bumps);
    drain(at + component, total + 16, 0);
    drain(at + 2 * component, total + 32, 0);
    drain(at + 3 * component, total + 48, bumps);
    drain(at + 4 * component, total + 64, 0);
    drain(at + 5 * component, total + 80, bumps);
    entry += 16 + 8 * load<usize>(entry, 12);
  }
}

/** `scratch` is zeroed, and holds CELL + TOTAL bytes for each of the `count` monomials. */
export function blendCharts(
  table: usize,
  count: usize,
  pairs: usize,
  powers: usize,
  xs: usize,
  nx: usize,
  ys: usize,
  ny: usize,
  zs: usize,
  nz: usize,
  scratch: usize,
  out: usize,
): void {
  const pair = powers * RECORD;
  const point = pairs * pair;
  const totals = scratch + count * CELL;
  let at = out;
  for (let x = xs; x < xs + nx * point; x += point) {
    for (let y = ys; y < ys + ny * point; y += point) {
      for (let z = zs; z < zs + nz * point; z += point) {
        if (powers === 1) {
          sumValues(scratch, totals, x, y, z, point);
        } else {
          for (let shift: usize = 0; shift < point; shift += pair)
            addPair(table, count, scratch, totals, x + shift, y + shift, z + shift);
        }
        finishPoint(table, count, totals, x, y, z, at, 8 * nx * ny * nz);
        at += 8;
      }
    }
  }
}
