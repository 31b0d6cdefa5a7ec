/** The blend of `runtime/kernels/blend-charts`, one point at a time and with numerical derivatives. */
import { COMPONENT_AXES } from "../../runtime/cube/components.js";
import { CURVE_SIZE, EDGE_SIZE } from "../../runtime/kernels/blend-charts.js";
import { addScaled, dot } from "../../runtime/linalg/vector3.js";
import { BUMP, BUMP_HEIGHT, STEP, WEIGHT } from "../../runtime/methods/charts/profiles.js";

const polynomial = (terms, u: number) => terms.reduce((sum, term, power) => sum + term * u ** power, 0);

/** V = v(u) - (v(0) + u v'(0)) / 2. */
function halfCurve(numbers, u: number) {
  const length = polynomial(numbers.slice(0, 6), u);
  const angle = polynomial(numbers.slice(6, 10), u);
  const twist = polynomial(numbers.slice(10, 14), u);
  const radial = length * Math.sin(angle);
  const factors = [
    length * Math.cos(angle),
    radial * Math.cos(twist),
    radial * Math.sin(twist),
    -1 / 2,
    -u / 2,
  ];
  return factors.reduce((sum, factor, k) => addScaled(sum, factor, numbers.slice(14 + 3 * k)), [0, 0, 0]);
}

const distances = (edges, t) => edges.map(([slope], i) => (slope > 0 ? t[i] : 1 - t[i]));

/** Where a chart takes the point t. */
function chartAt(edges, t) {
  const u = distances(edges, t);
  return edges.reduce(
    (sum, edge, i) => {
      const [next, last] = [u[(i + 1) % 3], u[(i + 2) % 3]];
      const skewed = addScaled(sum, next * last * polynomial(STEP, u[i]), edge.slice(1));
      const withNext = addScaled(skewed, next, halfCurve(edge.slice(4), u[i]));
      return addScaled(withNext, last, halfCurve(edge.slice(4 + CURVE_SIZE), u[i]));
    },
    [0, 0, 0],
  );
}

/** The six components at t, to about 1e-9. */
export function plainBlend({ pairs, edges: packed }, t: readonly number[]): number[] {
  const step = 1e-5;
  const [x, y, z] = t.map((coordinate) => polynomial(BUMP, coordinate));
  const g = COMPONENT_AXES.map(([i, j]) => (i === j ? BUMP_HEIGHT * (x * y + y * z + z * x) : 0));
  for (let chart = 0; chart < 2 * pairs; chart++) {
    const edges = [0, 1, 2].map((i) =>
      Array.from(
        { length: EDGE_SIZE },
        (_, k) => packed[2 * ((i * pairs + (chart >> 1)) * EDGE_SIZE + k) + (chart & 1)],
      ),
    );
    const moved = (axis, by) => chartAt(edges, t.with(axis, t[axis] + by));
    const columns = [0, 1, 2].map((axis) => addScaled(moved(axis, step), -1, moved(axis, -step)));
    const weight = distances(edges, t).reduce((product, u) => product * polynomial(WEIGHT, u), 1);
    COMPONENT_AXES.forEach(([i, j], c) => {
      g[c] += (weight * dot(columns[i], columns[j])) / (2 * step) ** 2;
    });
  }
  return g;
}
