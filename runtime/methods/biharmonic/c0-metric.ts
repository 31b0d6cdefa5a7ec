import { invertSymmetric } from "../../linalg/symmetric3.js";
import type { Grid } from "./grid.js";
import type { CubeClass } from "./plan.js";

/** Mixes the first half of `values` with the second. It is exact at both ends and between equal values. */
function blend(values: Float64Array, weight: number, out: Float64Array): void {
  const half = out.length;
  for (let at = 0; at < half; at++) {
    const step = values[half + at] - values[at];
    out[at] = weight < 0.5 ? values[at] + weight * step : values[half + at] - (1 - weight) * step;
  }
}

/**
 * Section 2.3 of the paper: the inverse of the mean of the corners' flat inverse metrics, with the weights
 * h(s_x) h(s_y) h(s_z). These already sum to 1, since h(s) + h(1 - s) = 1.
 */
export function c0Metric({ n, fade }: Grid, corners: CubeClass["corners"]): Float64Array {
  const points = n ** 3;
  const metric = new Float64Array(6 * points);
  const weights = fade[1];
  const cube = Float64Array.from(corners.flat());
  const square = new Float64Array(4 * 6);
  const line = new Float64Array(2 * 6);
  const point = new Float64Array(6);
  for (let i = 0, at = 0; i < n; i++) {
    blend(cube, weights[i], square);
    for (let j = 0; j < n; j++) {
      blend(square, weights[j], line);
      for (let k = 0; k < n; k++, at++) {
        blend(line, weights[k], point);
        invertSymmetric(point, point);
        for (let component = 0; component < 6; component++)
          metric[component * points + at] = point[component];
      }
    }
  }
  return metric;
}
