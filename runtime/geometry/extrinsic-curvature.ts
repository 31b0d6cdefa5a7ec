import { componentAt } from "../cube/components.js";
import { axisOf, otherAxes, signOf } from "../cube/face.js";
import { invertSymmetric, loadSymmetric } from "../linalg/symmetric3.js";
import { firstDerivative } from "./field.js";

/**
 * The induced metric h and the outward extrinsic curvature K of a face. Each is [component][p][q], over
 * the face's two other axes, with zeros in the components that have a normal index.
 */
export interface FaceGeometry {
  readonly h: Float64Array;
  readonly k: Float64Array;
}

/**
 * K_cd = n^e (d_e g_cd - d_c g_ed - d_d g_ec) / 2, with n the outward unit normal (section 3.2 of the
 * paper). `samples` holds g and its first derivatives on points of the face, as `MetricField.sample` does.
 */
export function faceGeometry(samples: Float64Array, face: number): FaceGeometry {
  const count = samples.length / 24;
  const axis = axisOf(face);
  const [p, q] = otherAxes(axis);
  const inverse = new Float64Array(6);
  const normal = new Float64Array(3 * count);
  for (let at = 0; at < count; at++) {
    loadSymmetric(samples, at, count, inverse);
    invertSymmetric(inverse, inverse);
    const lapse = signOf(face) / Math.sqrt(inverse[componentAt(axis, axis)]);
    for (let e = 0; e < 3; e++) normal[e * count + at] = lapse * inverse[componentAt(axis, e)];
  }

  const h = new Float64Array(6 * count);
  const k = new Float64Array(6 * count);
  const slope = (along: number, i: number, j: number): number =>
    (6 * firstDerivative(along) + componentAt(i, j)) * count;
  for (const [c, d] of [
    [p, p],
    [p, q],
    [q, q],
  ]) {
    const start = componentAt(c, d) * count;
    h.set(samples.subarray(start, start + count), start);
    for (let e = 0; e < 3; e++) {
      const [ecd, ced, dec] = [slope(e, c, d), slope(c, e, d), slope(d, e, c)];
      for (let at = 0; at < count; at++) {
        k[start + at] +=
          0.5 * normal[e * count + at] * (samples[ecd + at] - samples[ced + at] - samples[dec + at]);
      }
    }
  }
  return { h, k };
}
