/** Initial data for Einstein's equations on the lens space L(8,3): a slice of constant scalar curvature. */
import { open } from "mcube";
import { conformalMetric, geometryAt, solve, solveConstraint } from "mcube/runtime";

const metric = await solve(await open("L(8,3)"), { n: 20 });

// With tau = 0 and Lambda = 3, the slice phi^4 g must have the scalar curvature 2 Lambda = 6.
const { phi, volume, steps } = solveConstraint(metric, { meanCurvature: 0, cosmologicalConstant: 3 });
console.log(`Newton steps: ${steps}`);
console.log(`phi: ${phi.range[0].toFixed(4)} to ${phi.range[1].toFixed(4)}`);
console.log(`R V^(2/3): ${(6 * volume ** (2 / 3)).toFixed(4)}`);

const slice = conformalMetric(metric, phi);
for (const [name, g] of Object.entries({ before: metric, after: slice }))
  console.log(`R ${name}: ${geometryAt(g, 0, [0.1, 0.2, 0]).scalarCurvature.toFixed(3)}`);
