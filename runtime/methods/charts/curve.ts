import type { Turn } from "./atlas.js";
import { MOST_POWERS } from "./profiles.js";

const [cosTheta, sinTheta, cosPhi, sinPhi, length, radial] = Array.from(
  { length: 6 },
  () => new Float64Array(MOST_POWERS),
);

/** One Taylor coefficient of a product. */
function convolve(a: Float64Array, b: Float64Array, power: number): number {
  let sum = 0;
  for (let part = 0; part <= power; part++) sum += a[part] * b[power - part];
  return sum;
}

/** The cosine and sine of start + size x, for a series x, from cos' = -size x' sin and sin' = size x' cos. */
function circle(start: number, size: number, x: Float64Array, cos: Float64Array, sin: Float64Array): void {
  cos[0] = Math.cos(start + size * x[0]);
  sin[0] = Math.sin(start + size * x[0]);
  for (let power = 1; power < x.length; power++) {
    let c = 0;
    let s = 0;
    for (let part = 1; part <= power; part++) {
      c -= part * x[part] * sin[power - part];
      s += part * x[part] * cos[power - part];
    }
    cos[power] = (size * c) / power;
    sin[power] = (size * s) / power;
  }
}

/**
 * Writes the Taylor coefficients of V = v - v(0) / 2 as [power][component], given those of the two profiles.
 * v = L (cos(theta) along + sin(theta) (cos(phi) outward + sin(phi) inward)) is the side of the turning face.
 */
export function expandCurve(
  turn: Turn,
  turned: Float64Array,
  stretched: Float64Array,
  out: Float64Array,
): void {
  const { along, outward, inward, half } = turn;
  circle(turn.angle, turn.tilt, turned, cosTheta, sinTheta);
  circle(0, turn.twist, turned, cosPhi, sinPhi);
  for (let power = 0; power < turned.length; power++) {
    length[power] = turn.stretch * stretched[power] + (power === 0 ? turn.length : 0);
    const axial = convolve(length, cosTheta, power);
    radial[power] = convolve(length, sinTheta, power);
    const across = convolve(radial, cosPhi, power);
    const into = convolve(radial, sinPhi, power);
    for (let m = 0; m < 3; m++)
      out[3 * power + m] = axial * along[m] + across * outward[m] + into * inward[m];
  }
  for (let m = 0; m < 3; m++) out[m] -= half[m];
}
