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
  const [gpp, gpq, gqq, gap, gaq] = [jet.g(p, p), jet.g(p, q), jet.g(q, q), jet.g(a, p), jet.g(a, q)];
  const terms = (e: number): Float64Array[] => [jet.dg(e, c, d), jet.dg(c, e, d), jet.dg(d, e, c)];
  const [[a1, a2, a3], [p1, p2, p3], [q1, q2, q3]] = [a, p, q].map(terms);
  const result = new Float64Array(jet.points);
  for (let at = 0; at < result.length; at++) {
    const area = gpp[at] * gqq[at] - gpq[at] * gpq[at];
    const shiftP = (gqq[at] * gap[at] - gpq[at] * gaq[at]) / area;
    const shiftQ = (gpp[at] * gaq[at] - gpq[at] * gap[at]) / area;
    const tangential = shiftP * (p1[at] - p2[at] - p3[at]) + shiftQ * (q1[at] - q2[at] - q3[at]);
    result[at] = (factor / 2) * (a1[at] - a2[at] - a3[at] - tangential);
  }
  return result;
}
