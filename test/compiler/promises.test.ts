/** What a release stored or exported must go on working. The fixtures are L(5,2), and are never regenerated. */
import test from "ava";
import * as compiler from "mcube";
import * as runtime from "mcube/runtime";
import { packagePath } from "../../compiler/package-root.js";

const ROUND_VOLUME = (2 * Math.PI ** 2) / 5;

for (const method of ["biharmonic", "charts", "geometric"]) {
  test(`a generated module of format 1 gives a C1 metric by ${method}`, async (t) => {
    const metric = await (await import(`../fixtures/version-1-${method}.js`)).solve({ n: 20 });
    t.like(metric, { method, warnings: [] });
    t.true(Math.max(metric.errors.metricJump, metric.errors.coneAngle) < 1e-11);
    if (method === "geometric") t.true(Math.abs(metric.volume / ROUND_VOLUME - 1) < 1e-9);
  });
}

for (const file of ["version-1.mcube", "version-1.json"]) {
  test(`${file} opens as the same manifold`, async (t) => {
    const manifold = await compiler.open(packagePath(`test/fixtures/${file}`), { method: "geometric" });
    t.deepEqual(manifold.cubeNames, ["0.0", "0.1", "0.2", "0.3"]);
    t.true(Math.abs((await runtime.solve(manifold)).volume / ROUND_VOLUME - 1) < 1e-9);
  });
}

test("the public names are these: one may be added on purpose, and none removed", (t) => {
  t.is(Object.keys(compiler).join(" "), "CompileError check compile loadMetric open");
  const names = `McubeError carryAcross conformalMetric covariantDerivative defineManifold definePlan faceAt faceOnGrid
    geodesic geometryAt geometryOnGrid integrate legendreLobatto save saveFields scalarField solve solveConstraint
    solveHelmholtz solvePoisson spectrum startWave`;
  t.deepEqual(Object.keys(runtime), names.split(/\s+/));
});
