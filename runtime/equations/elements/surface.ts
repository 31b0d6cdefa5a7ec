import { CORNERS, cornerSign } from "../../cube/corner.js";
import { paddedLength } from "./tensor-product.js";

/** A grid point on the surface of a cube. */
export interface SurfacePoint {
  readonly index: readonly [i: number, j: number, k: number];
  /** Its place in [i][j][k], and in padded rows. */
  readonly point: number;
  readonly padded: number;
}

export function surfacePoints(n: number): SurfacePoint[] {
  const points: SurfacePoint[] = [];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const step = i % (n - 1) === 0 || j % (n - 1) === 0 ? 1 : n - 1;
      for (let k = 0; k < n; k += step)
        points.push({
          index: [i, j, k],
          point: (i * n + j) * n + k,
          padded: (i * n + j) * paddedLength(n) + k,
        });
    }
  }
  return points;
}

/** For each corner, the trilinear function that is 1 there and 0 at the others, in padded rows. */
export function cornerFunctions(points: Float64Array): Float64Array[] {
  const n = points.length;
  const row = paddedLength(n);
  return CORNERS.map((corner) => {
    const [x, y, z] = [0, 1, 2].map((axis) => points.map((at) => 0.5 + cornerSign(corner, axis) * at));
    const values = new Float64Array(n * n * row);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++)
        for (let k = 0; k < n; k++) values[(i * n + j) * row + k] = x[i] * y[j] * z[k];
    }
    return values;
  });
}
