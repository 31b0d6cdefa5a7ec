import { CORNERS, cornerSide, cornerSign } from "../../cube/corner.js";
import { AXES } from "../../cube/face.js";
import type { ProductGrid } from "../../geometry/field.js";

/** A polynomial of degree at most 4 in each of x, y and z. The coefficient of x^i y^j z^k is at 25 i + 5 j + k. */
export type Polynomial = number[];

const TERMS = 125;
const STRIDES = [25, 5, 1] as const;

/** Plain arrays are several times cheaper to make than typed ones. The -0 has them stored as doubles. */
const ZERO: Polynomial = Array.from({ length: TERMS }, () => -0);

export function zeroPolynomial(): Polynomial {
  return ZERO.slice();
}

/** The trilinear function with these values at the corners: the sum of each times the product of 1/2 ± x. */
export function trilinear(values: readonly number[]): Polynomial {
  const result = zeroPolynomial();
  for (const powers of CORNERS) {
    let term = 0;
    for (const axis of AXES) term += STRIDES[axis] * cornerSide(powers, axis);
    for (const corner of CORNERS) {
      let part = values[corner];
      for (const axis of AXES) part *= cornerSide(powers, axis) ? cornerSign(corner, axis) : 0.5;
      result[term] += part;
    }
  }
  return result;
}

export function derivative(p: Polynomial, axis: number): Polynomial {
  const stride = STRIDES[axis];
  const result = zeroPolynomial();
  for (let term = stride; term < TERMS; term++) {
    result[term - stride] = (Math.floor(term / stride) % 5) * p[term];
  }
  return result;
}

const present = new Uint8Array(TERMS);

/** Adds factor a b to `sum`. The product must be of degree at most 4 in each variable. */
export function addProduct(sum: Polynomial, factor: number, a: Polynomial, b: Polynomial): void {
  let count = 0;
  for (let term = 0; term < TERMS; term++) if (b[term] !== 0) present[count++] = term;
  for (let term = 0; term < TERMS; term++) {
    const scale = factor * a[term];
    if (scale === 0) continue;
    for (let at = 0; at < count; at++) sum[term + present[at]] += scale * b[present[at]];
  }
}

const inPlane = new Float64Array(25);

/** Writes the values on a grid into `out`, from `start` on. Horner's rule by axis leaves 4 steps a point. */
export function evaluate(p: Polynomial, [xs, ys, zs]: ProductGrid, out: Float64Array, start: number): void {
  const c = inPlane;
  let at = start;
  for (let i = 0; i < xs.length; i++) {
    const x = xs[i];
    for (let m = 0; m < 25; m++)
      c[m] = p[m] + x * (p[25 + m] + x * (p[50 + m] + x * (p[75 + m] + x * p[100 + m])));
    for (let j = 0; j < ys.length; j++) {
      const y = ys[j];
      const c0 = c[0] + y * (c[5] + y * (c[10] + y * (c[15] + y * c[20])));
      const c1 = c[1] + y * (c[6] + y * (c[11] + y * (c[16] + y * c[21])));
      const c2 = c[2] + y * (c[7] + y * (c[12] + y * (c[17] + y * c[22])));
      const c3 = c[3] + y * (c[8] + y * (c[13] + y * (c[18] + y * c[23])));
      const c4 = c[4] + y * (c[9] + y * (c[14] + y * (c[19] + y * c[24])));
      for (let k = 0; k < zs.length; k++) {
        const z = zs[k];
        out[at++] = c0 + z * (c1 + z * (c2 + z * (c3 + z * c4)));
      }
    }
  }
}
