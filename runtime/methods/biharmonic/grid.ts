import { sideOf } from "../../cube/face.js";
import { chebyshevPoints } from "../../spectral/chebyshev.js";
import { type PartitionExponents, partitionFunction } from "./partition.js";

/** A cube's grid. A metric on it is [component][i][j][k], and values on a face are [p][q]. */
export interface Grid {
  readonly n: number;
  readonly x: Float64Array;
  /** h(s) at the points of an axis, where s is the distance from the face at -1/2, and from that at +1/2. */
  readonly fade: readonly [Float64Array, Float64Array];
}

export function gridOf(n: number, partition: PartitionExponents): Grid {
  const x = chebyshevPoints(n);
  const fromLow = x.map((point) => partitionFunction(0.5 + point, partition));
  return { n, x, fade: [fromLow, fromLow.toReversed()] };
}

/** The index along its axis at which a face lies. */
export function faceIndex({ n }: Grid, face: number): number {
  return sideOf(face) * (n - 1);
}

/** One of the six components of a symmetric tensor field, as a view. */
export function componentOf(tensor: Float64Array, component: number): Float64Array {
  const points = tensor.length / 6;
  return tensor.subarray(component * points, (component + 1) * points);
}

/** Adds h(s) times the values on each of the two faces normal to `axis` to a field on the cube. */
export function addFromFaces(
  { n, fade }: Grid,
  field: Float64Array,
  axis: number,
  [low, high]: readonly Float64Array[],
): void {
  const [fromLow, fromHigh] = fade;
  for (let i = 0, at = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      if (axis === 2) {
        const a = low[i * n + j];
        const b = high[i * n + j];
        for (let k = 0; k < n; k++) field[at++] += fromLow[k] * a + fromHigh[k] * b;
      } else {
        const a = fromLow[axis === 0 ? i : j];
        const b = fromHigh[axis === 0 ? i : j];
        const line = (axis === 0 ? j : i) * n;
        for (let k = 0; k < n; k++) field[at++] += a * low[line + k] + b * high[line + k];
      }
    }
  }
}
