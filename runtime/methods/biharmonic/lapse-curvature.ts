import { otherAxes } from "../../cube/face.js";
import type { Jet } from "./jet.js";

/**
 * `factor` times the paper's N K_cd: the lapse times the extrinsic curvature of the surfaces normal to axis
 * a, for the tangent axes c and d. The sign of the normal cancels, and no root is left:
 *
 *     2 N K_cd = (g^ae / g^aa) (d_e g_cd - d_c g_ed - d_d g_ec).
 *
 * The ratios g^ae / g^aa are 1 and minus the shift, which the induced metric gives.
 */
export function lapseTimesCurvature(jet: Jet, a: number, c: number, d: number, factor: number): Float64Array {
  const [p, q] = otherAxes(a);
  const bracket = (e: number): Float64Array => difference(jet.dg(e, c, d), jet.dg(c, e, d), jet.dg(d, e, c));
  const shiftP = shift(jet.g(p, p), jet.g(p, q), jet.g(q, q), jet.g(a, p), jet.g(a, q));
  const shiftQ = shift(jet.g(q, q), jet.g(p, q), jet.g(p, p), jet.g(a, q), jet.g(a, p));
  const sum = bracket(a);
  subtractProduct(sum, shiftP, bracket(p), 1);
  subtractProduct(sum, shiftQ, bracket(q), factor / 2);
  return sum;
}

// Each loop has a small function of its own. V8 compiles those much faster, which a short run feels.

function difference(first: Float64Array, second: Float64Array, third: Float64Array): Float64Array {
  const result = new Float64Array(first.length);
  for (let at = 0; at < result.length; at++) result[at] = first[at] - second[at] - third[at];
  return result;
}

/** The shift's component along p: g_ap and g_aq, raised with the induced metric. */
function shift(
  gpp: Float64Array,
  gpq: Float64Array,
  gqq: Float64Array,
  gap: Float64Array,
  gaq: Float64Array,
): Float64Array {
  const result = new Float64Array(gpp.length);
  for (let at = 0; at < result.length; at++) {
    result[at] = (gqq[at] * gap[at] - gpq[at] * gaq[at]) / (gpp[at] * gqq[at] - gpq[at] * gpq[at]);
  }
  return result;
}

/** sum = factor (sum - x y). */
function subtractProduct(sum: Float64Array, x: Float64Array, y: Float64Array, factor: number): void {
  for (let at = 0; at < sum.length; at++) sum[at] = factor * (sum[at] - x[at] * y[at]);
}
