import { COMPONENT_AXES, componentAt } from "../../cube/components.js";
import { AXES } from "../../cube/face.js";
import type { Contraction, Series } from "../../kernels/series.js";

/** The components of a tensor, each times a scalar and a factor. */
export function scaling(components: number, factor = 1): Contraction {
  return Array.from({ length: components }, (_, component) => [component, component, 0, factor]);
}

/** The cofactor ij is m_{i+1,j+1} m_{i+2,j+2} - m_{i+1,j+2} m_{i+2,j+1}, with indices modulo 3. */
const COFACTORS: Contraction = COMPONENT_AXES.flatMap(([i, j], out) => {
  const at = (di: number, dj: number): number => componentAt((i + di) % 3, (j + dj) % 3);
  return [[out, at(1, 1), at(2, 2), 1] as const, [out, at(1, 2), at(2, 1), -1] as const];
});

const FIRST_ROWS: Contraction = AXES.map((j) => [0, componentAt(0, j), componentAt(0, j), 1]);

/** The cofactors and the determinant of a symmetric tensor. Its inverse is their quotient. */
export function cofactorsOf(
  series: Series,
  g: Float64Array,
): { cofactors: Float64Array; determinant: Float64Array } {
  const cofactors = series.addProduct(series.zeros(6), COFACTORS, g, g);
  return { cofactors, determinant: series.addProduct(series.zeros(1), FIRST_ROWS, g, cofactors) };
}

const HALF = scaling(6, 0.5);

/** Two symmetric tensors' product, as nine components. */
const PRODUCT: Contraction = AXES.flatMap((i) =>
  AXES.flatMap((j) => AXES.map((k) => [3 * i + j, componentAt(i, k), componentAt(k, j), 1] as const)),
);

/** The upper triangle of the product of a tensor of nine components and a symmetric one. */
const UPPER_PRODUCT: Contraction = COMPONENT_AXES.flatMap(([i, j], out) =>
  AXES.map((k) => [out, 3 * i + k, componentAt(k, j), 1] as const),
);

/** Replaces g by g + d + d g^-1 d / 2, which is at least g / 2 whatever d is. */
export function addPositively(series: Series, g: Float64Array, d: Float64Array): void {
  const { cofactors, determinant } = cofactorsOf(series, g);
  const halfInverse = series.addProduct(series.zeros(6), HALF, cofactors, series.power(determinant, -1));
  series.addProduct(g, UPPER_PRODUCT, series.addProduct(series.zeros(9), PRODUCT, d, halfInverse), d);
  for (let at = 0; at < g.length; at++) g[at] += d[at];
}
