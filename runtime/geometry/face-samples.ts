import { AXES, axisOf, faceAt, otherAxes, sideOf } from "../cube/face.js";
import { type Matrix, matrixFrom } from "../linalg/matrix.js";
import { alongAxis } from "../spectral/along-axis.js";
import { firstDerivative } from "./field.js";

/** Copies layer `index` of [outer][layers][inner] into `out`. */
function copyLayer(
  values: Float64Array,
  layers: number,
  inner: number,
  index: number,
  out: Float64Array,
): void {
  for (let from = index * inner, to = 0; to < out.length; from += layers * inner) {
    for (let at = 0; at < inner; at++) out[to++] = values[from + at];
  }
}

/**
 * A metric and its first derivatives on each of a cube's six faces, in the layout of `MetricField.sample`,
 * from its values on a grid with the differentiation matrix `derivative`. It costs N^3, where a whole
 * gradient costs N^4.
 */
export function faceSamples(values: Float64Array, derivative: Matrix): Float64Array[] {
  const n = derivative.rows;
  const size = 6 * n * n;
  const atEnds = matrixFrom(2, n, (side, j) => derivative.data[side * (n - 1) * n + j]);
  const faces: Float64Array[] = [];
  for (const axis of AXES) {
    const inner = n ** (2 - axis);
    const normalSlopes = alongAxis(atEnds, values, inner);
    const [p, q] = otherAxes(axis);
    for (const side of [0, 1]) {
      const samples = new Float64Array(4 * size);
      const set = (index: number): Float64Array => samples.subarray(index * size, (index + 1) * size);
      copyLayer(values, n, inner, side * (n - 1), set(0));
      copyLayer(normalSlopes, 2, inner, side, set(firstDerivative(axis)));
      set(firstDerivative(p)).set(alongAxis(derivative, set(0), n));
      set(firstDerivative(q)).set(alongAxis(derivative, set(0), 1));
      faces[faceAt(axis, side)] = samples;
    }
  }
  return faces;
}

/** The part of a sample on n^3 points, ends included, that lies on a face. */
export function faceLayer(sample: Float64Array, n: number, face: number): Float64Array {
  const layer = new Float64Array(sample.length / n);
  copyLayer(sample, n, n ** (2 - axisOf(face)), sideOf(face) * (n - 1), layer);
  return layer;
}
