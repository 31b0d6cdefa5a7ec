import { COMPONENTS } from "../../cube/components.js";
import { invertField } from "../../kernels/pointwise.js";
import { matrixFrom } from "../../linalg/matrix.js";
import { alongAxis, alongAxisWithin } from "../../spectral/along-axis.js";
import type { Grid } from "./grid.js";
import type { CubeClass } from "./plan.js";

/** Takes the values at the two ends of an axis to the first one and their difference. */
const DIFFERENCE = { rows: 2, columns: 2, data: Float64Array.of(1, 0, -1, 1) };

/**
 * Section 2.3 of the paper: the inverse of the mean of the corners' flat inverse metrics, with the weights
 * h(s_x) h(s_y) h(s_z). Since h(s) + h(1 - s) = 1, these sum to 1 already, and along each axis the mean is
 * low + h (high - low). In that form a constant stays exactly constant.
 */
export function c0Metric({ n, fade, workspace }: Grid, corners: CubeClass["corners"]): Float64Array {
  const weights = matrixFrom(2, n, (term, i) => (term === 0 ? 1 : fade.data[n + i]));
  let mean: Float64Array = Float64Array.from(
    COMPONENTS.flatMap((component) => corners.map((e) => e[component])),
  );
  for (const inner of [1, n, n * n]) {
    const terms = workspace.copy(alongAxis(DIFFERENCE, mean, inner));
    mean = workspace.allocate((n * terms.length) / 2);
    alongAxisWithin(workspace, weights, terms, mean, { outer: terms.length / (2 * inner), inner });
  }
  invertField(workspace, mean);
  return mean;
}
