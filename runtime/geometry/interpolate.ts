import { COMPONENT_AXES } from "../cube/components.js";
import { AXES } from "../cube/face.js";
import { type Matrix, product } from "../linalg/matrix.js";
import { alongAxis } from "../spectral/along-axis.js";
import { differentiationMatrix, interpolationMatrix } from "../spectral/lagrange.js";
import { type Order, type ProductGrid, SETS_UP_TO } from "./field.js";

/** The axes along which each set of a sample is differentiated. */
const SET_AXES: readonly (readonly number[])[] = [[], [0], [1], [2], ...COMPONENT_AXES];

/**
 * Evaluates the polynomials through `values`, which are [component][i][j][k] on nodes^3, and their
 * derivatives, in the layout of `MetricField.sample`. Any number of components will do.
 */
export function interpolate(
  values: Float64Array,
  nodes: Float64Array,
  grid: ProductGrid,
  order: Order,
): Float64Array {
  const n = nodes.length;
  const derivative = order > 0 ? differentiationMatrix(nodes) : undefined;
  const matrices = grid.map((targets) => {
    const byOrder: Matrix[] = [interpolationMatrix(nodes, targets)];
    while (derivative && byOrder.length <= order)
      byOrder.push(product(byOrder[byOrder.length - 1], derivative));
    return byOrder;
  });
  const size = (values.length / n ** 3) * grid[0].length * grid[1].length * grid[2].length;
  const result = new Float64Array(SETS_UP_TO[order] * size);
  const afterX: Float64Array[] = [];
  const afterY: Float64Array[] = [];
  SET_AXES.slice(0, SETS_UP_TO[order]).forEach((axes, set) => {
    const [x, y, z] = AXES.map((axis) => axes.filter((other) => other === axis).length);
    afterX[x] ??= alongAxis(matrices[0][x], values, n * n);
    afterY[3 * x + y] ??= alongAxis(matrices[1][y], afterX[x], n);
    result.set(alongAxis(matrices[2][z], afterY[3 * x + y], 1), set * size);
  });
  return result;
}
