import test from "ava";
import { open } from "../../compiler/api.js";
import { repair } from "../../compiler/plan/charts/repair.js";
import { triangulateCubes } from "../../compiler/triangulation/from-cubes.js";
import { COMPONENT_AXES, COMPONENTS } from "../../runtime/cube/components.js";
import { AXES, axisOf, normalOf, signOf } from "../../runtime/cube/face.js";
import { componentImage, matrixOf } from "../../runtime/cube/rotation.js";
import { faceGeometry } from "../../runtime/geometry/extrinsic-curvature.js";
import { firstDerivative, secondDerivative } from "../../runtime/geometry/field.js";
import { cholesky } from "../../runtime/linalg/cholesky.js";
import { dot } from "../../runtime/linalg/vector3.js";
import { Atlas } from "../../runtime/methods/charts/atlas.js";
import { sampleCharts } from "../../runtime/methods/charts/sample.js";
import { solve } from "../../runtime/methods/solve.js";
import { randomBelow, seededRandom } from "../../runtime/system/random.js";
import { neighborFace } from "../../runtime/topology/multicube.js";
import { charted, LAYERED_43_2, LENS_9_2, NOT_ORIENTABLE, quartered, WEEKS } from "../support/charts.js";
import { randomManifold } from "../support/random-manifolds.js";
import { libraryText, subjectOfText } from "../support/structures.js";
import { tetrahedraOf } from "../support/tetrahedra.js";

const at = (atlas, cube: number, [x, y, z]: number[], order) =>
  sampleCharts(atlas, cube, [[x], [y], [z]], order);
const lens = charted(quartered(tetrahedraOf(LENS_9_2)));

/** A coordinate that is often at or very near an end. */
function coordinate(random): number {
  const distance = [0, 1e-4 * random(), random(), random()][randomBelow(random, 4)];
  return random() < 0.5 ? distance - 0.5 : 0.5 - distance;
}

/** The largest jump in the induced metric or in K, at random points of random faces. */
function largestJump(atlas, count: number): number {
  const { cubes } = atlas;
  const random = seededRandom(1);
  let largest = 0;
  for (let trial = 0; trial < count; trial++) {
    const [cube, face] = [randomBelow(random, cubes.size), randomBelow(random, 6)];
    const [rotation, farFace] = [cubes.rotation[6 * cube + face], neighborFace(cubes, cube, face)];
    const point = AXES.map((axis) => (axis === axisOf(face) ? signOf(face) / 2 : coordinate(random)));
    const image = matrixOf(rotation).map((row, axis) => dot(row, point as never) + normalOf(farFace)[axis]);
    const near = faceGeometry(at(atlas, cube, point, 1), face);
    const far = faceGeometry(at(atlas, cubes.neighbor[6 * cube + face], image, 1), farFace);
    for (const own of COMPONENTS) {
      const { component, sign } = componentImage(rotation, own);
      const jumps = [sign * near.h[own] - far.h[component], sign * near.k[own] + far.k[component]];
      largest = Math.max(largest, ...jumps.map(Math.abs));
    }
  }
  return largest;
}

function isPositive(atlas, count: number): boolean {
  const random = seededRandom(2);
  return Array.from({ length: count }).every(() => {
    const g = at(
      atlas,
      randomBelow(random, atlas.cubes.size),
      AXES.map(() => coordinate(random)),
      0,
    );
    return cholesky({
      rows: 3,
      columns: 3,
      data: Float64Array.from([0, 1, 2, 1, 3, 4, 2, 4, 5], (c) => g[c]),
    });
  });
}

const STRUCTURES = {
  "L(9,2)": () => lens,
  "a manifold that is not orientable": () => charted(quartered(tetrahedraOf(NOT_ORIENTABLE))),
  "a link of 80 corners, where flares are limited": () => charted(quartered(tetrahedraOf(LAYERED_43_2))),
  "one cube glued to itself": () => charted(subjectOfText(libraryText("e3"))),
  "cubes that are not quarters": () => charted(subjectOfText(libraryText("g2xs1"))),
  "repaired random cubes": () =>
    charted(quartered(repair(triangulateCubes(randomManifold(1, seededRandom(3)).cubes)))),
};

for (const [name, make] of Object.entries(STRUCTURES)) {
  test(`the metric is positive, and C1 at any point of a face: ${name}`, (t) => {
    const { atlas } = make();
    const jump = largestJump(atlas, 200);
    // Round-off, magnified by the inverse metric of a thin corner.
    t.true(jump < 1e-11, `the jump is ${jump}`);
    t.true(isPositive(atlas, 200));
  });
}

test("the metric stays C1 whatever the shares of flare, and does not once a twist is wrong", (t) => {
  const { cubes, plan } = lens;
  const spokes = plan.spokes.map((spoke, index) => spoke.with(4, [0, 0.5, 1][index % 3]));
  t.true(largestJump(new Atlas(cubes, { ...plan, spokes } as never), 100) < 1e-11);
  const twisted = plan.cubes.map((cube) => ({ ...cube, twists: cube.twists.map(([a, b]) => [a + 1e-3, b]) }));
  t.true(largestJump(new Atlas(cubes, { ...plan, cubes: twisted }), 100) > 1e-5);
});

test("each derivative is the limit of the differences of the one before", (t) => {
  const step = 1e-5;
  for (const point of [
    [0.13, -0.37, 0.29],
    [-0.5, 0.21, -0.44],
    [0.5, 0.5, -0.1],
  ]) {
    const exact = at(lens.atlas, 5, point, 2);
    const check = (axis: number, lower: number, set: number) => {
      const [ahead, behind] = [step, -step].map((by) =>
        at(lens.atlas, 5, point.with(axis, point[axis] + by), 1),
      );
      for (const c of COMPONENTS) {
        const difference = (ahead[6 * lower + c] - behind[6 * lower + c]) / (2 * step);
        // The error is step^2 / 6 times a fourth derivative, which is below 1e5.
        t.true(Math.abs(difference - exact[6 * set + c]) < 2e-6, `set ${set} at ${point}`);
      }
    };
    for (const axis of AXES) check(axis, 0, firstDerivative(axis));
    for (const [a, b] of COMPONENT_AXES) check(a, firstDerivative(b), secondDerivative(a, b));
  }
});

test("a product grid holds what its points give one by one, across batches of planes", (t) => {
  const random = seededRandom(4);
  const [x, y, z] = [5, 3, 7].map((length) => Array.from({ length }, () => random() - 0.5));
  const sample = sampleCharts(lens.atlas, 2, [x, y, z], 2);
  for (let point = 0; point < 105; point += 4) {
    const alone = at(
      lens.atlas,
      2,
      [x[Math.floor(point / 21)], y[Math.floor(point / 7) % 3], z[point % 7]],
      2,
    );
    t.true(alone.every((value, item) => Math.abs(value - sample[item * 105 + point]) < 1e-12));
  }
  t.is(sampleCharts(lens.atlas, 2, [x, [], z], 1).length, 0);
});

test("on Weeks the grid's k_jump falls spectrally, and there is no cone angle", async (t) => {
  const weeks = await open(WEEKS, { method: "charts" });
  const [coarse, fine] = [await solve(weeks, { n: 8 }), await solve(weeks, { n: 16 })];
  // A power law of the fourth order would give 16.
  t.true(fine.errors.kJump < coarse.errors.kJump / 100);
  t.true(fine.errors.coneAngle < 1e-13 && fine.errors.metricJump < 1e-14);
});

test("worker threads give the very same values", async (t) => {
  const manifold = await open(LENS_9_2, { method: "charts" });
  // 12 cubes of 50^3 points are work enough for two threads.
  const { field, x } = await solve(manifold, { n: 50, threads: 2 });
  for (const cube of [0, 7, 11])
    t.true(
      Buffer.from(field.onGrid(cube).buffer).equals(Buffer.from(field.sample(cube, [x, x, x], 0).buffer)),
    );
});

test("a plan of a later version is refused", async (t) => {
  const manifold = await open(LENS_9_2, { method: "charts" });
  const later = { ...manifold, plan: { ...manifold.plan, version: 2 } };
  await t.throwsAsync(solve(later as never, { n: 8 }), { code: "bad-module" });
});
