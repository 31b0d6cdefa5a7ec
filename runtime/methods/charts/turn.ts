import type { Turn } from "./atlas.js";
import { expand, MOST_POWERS } from "./profiles.js";

const angle = new Float64Array(MOST_POWERS);
const cos = new Float64Array(MOST_POWERS);
const sin = new Float64Array(MOST_POWERS);
const length = new Float64Array(MOST_POWERS);
const radial = new Float64Array(MOST_POWERS);

/** One Taylor coefficient of a product. */
function convolve(a: Float64Array, b: Float64Array, power: number): number {
  let sum = 0;
  for (let part = 0; part <= power; part++) sum += a[part] * b[power - part];
  return sum;
}

/** Fills `cos` and `sin` from `angle`, by cos' = -angle' sin and sin' = angle' cos. */
function expandCircle(count: number): void {
  cos[0] = Math.cos(angle[0]);
  sin[0] = Math.sin(angle[0]);
  for (let power = 1; power < count; power++) {
    let c = 0;
    let s = 0;
    for (let part = 1; part <= power; part++) {
      c -= part * angle[part] * sin[power - part];
      s += part * angle[part] * cos[power - part];
    }
    cos[power] = c / power;
    sin[power] = s / power;
  }
}

/**
 * Writes `count` Taylor coefficients of a side's components along, outward and inward, as [power][component].
 * t is counted from the edge's lower end, or on side 1 from its upper end.
 */
export function expandTurn(turn: Turn, side: number, t: number, count: number, out: Float64Array): void {
  expand(turn.length, side, t, count, length);
  expand(turn.angle, side, t, count, angle);
  expandCircle(count);
  for (let power = 0; power < count; power++) {
    out[3 * power] = convolve(length, cos, power);
    radial[power] = convolve(length, sin, power);
  }
  expand(turn.twist, side, t, count, angle);
  expandCircle(count);
  for (let power = 0; power < count; power++) {
    out[3 * power + 1] = convolve(radial, cos, power);
    out[3 * power + 2] = convolve(radial, sin, power);
  }
}
