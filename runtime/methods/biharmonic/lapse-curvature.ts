import { otherAxes } from "../../cube/face.js";
import type { Jet } from "./boundary.js";

/**
 * The paper's N K_cd: the lapse times the extrinsic curvature of the surfaces normal to axis a, for the
 * tangent axes c and d. The sign of the normal cancels, and no root is left:
 *
 *     2 N K_cd = (g^ae / g^aa) (d_e g_cd - d_c g_ed - d_d g_ec).
 *
 * The ratios g^ae / g^aa are 1 and minus the shift, which the induced metric gives.
 */
export function lapseTimesCurvature(jet: Jet, a: number, c: number, d: number): Float64Array {
  const [p, q] = otherAxes(a);
  const [gpp, gpq, gqq, gap, gaq] = [jet.g(p, p), jet.g(p, q), jet.g(q, q), jet.g(a, p), jet.g(a, q)];
  const [alongA, alongP, alongQ] = [a, p, q].map((e) =>
    bracket(jet.dg(e, c, d), jet.dg(c, e, d), jet.dg(d, e, c)),
  );
  for (let at = 0; at < jet.points; at++) {
    const area = gpp[at] * gqq[at] - gpq[at] * gpq[at];
    const shiftP = (gqq[at] * gap[at] - gpq[at] * gaq[at]) / area;
    const shiftQ = (gpp[at] * gaq[at] - gpq[at] * gap[at]) / area;
    alongA[at] = (alongA[at] - shiftP * alongP[at] - shiftQ * alongQ[at]) / 2;
  }
  return alongA;
}

function bracket(first: Float64Array, second: Float64Array, third: Float64Array): Float64Array {
  const result = new Float64Array(first.length);
  for (let at = 0; at < result.length; at++) result[at] = first[at] - second[at] - third[at];
  return result;
}
