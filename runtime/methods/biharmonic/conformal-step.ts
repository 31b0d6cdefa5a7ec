import type { BiharmonicSolver } from "../../biharmonic/solver.js";
import { AXES, axisOf } from "../../cube/face.js";
import { edgeJets, facesAcross, type Jet, solveOnFace, withoutNoise } from "./boundary.js";
import { addFromFaces, type Grid } from "./grid.js";

/**
 * The derivative of phi along axis b that makes an edge along axis c a geodesic:
 * (2 d_c g_bc - d_b g_cc) / g_cc - g_bc d_c g_cc / g_cc^2.
 */
function geodesicSlope(jet: Jet, b: number, c: number): Float64Array {
  const gbc = jet.g(b, c);
  const turning = jet.dg(c, b, c);
  const across = jet.dg(b, c, c);
  const along = jet.dg(c, c, c);
  return jet
    .g(c, c)
    .map((gcc, at) => (2 * turning[at] - across[at]) / gcc - (gbc[at] * along[at]) / gcc ** 2);
}

function multiplyByExponential(metric: Float64Array, phi: Float64Array): void {
  for (let at = 0; at < phi.length; at++) {
    const factor = Math.exp(phi[at]);
    for (let entry = at; entry < metric.length; entry += phi.length) metric[entry] *= factor;
  }
}

/**
 * Section 3.1 of the paper: multiplies the metric, in place, by the factor e^phi that makes every edge a
 * geodesic. On each face phi is biharmonic and vanishes on the edges, and h carries it into the cube.
 */
export function conformalStep(grid: Grid, solver: BiharmonicSolver, metric: Float64Array): void {
  const jetAt = edgeJets(grid, metric);
  const phi = new Float64Array(grid.n ** 3);
  for (const a of AXES) {
    const onFaces = facesAcross(a).map((face) =>
      solveOnFace(solver, face, (other) => {
        const b = axisOf(other);
        return withoutNoise(grid, geodesicSlope(jetAt(face, other), b, 3 - a - b));
      }),
    );
    addFromFaces(grid, phi, a, onFaces);
  }
  multiplyByExponential(metric, phi);
}
