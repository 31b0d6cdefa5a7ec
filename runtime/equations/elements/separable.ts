import { componentAt } from "../../cube/components.js";
import { AXES } from "../../cube/face.js";
import type { Eigensystem } from "../../linalg/eigen.js";
import { type Matrix, matrixFrom, product, transpose } from "../../linalg/matrix.js";
import { eigenByReduction } from "../../linalg/tridiagonal.js";
import { differentiationMatrix } from "../../spectral/lagrange.js";
import { cubeWeights, type Quadrature } from "../../spectral/legendre-lobatto.js";
import type { Coefficients } from "./elements.js";
import { axisMatrix, paddedLength, type TensorProducts } from "./tensor-product.js";

/** A solver of the form L (l_x + l_y + l_z + shift)^-1 R, with L and R products of one matrix for each axis. */
export interface Diagonalised {
  readonly right: readonly Float64Array[];
  readonly eigenvalues: readonly Float64Array[];
  readonly left: readonly Float64Array[];
}

/**
 * A likeness of one cube's K, as K_x M_y M_z + M_x K_y M_z + M_x M_y K_z, which the eigenvectors of its three
 * 1-D problems invert in 12 n^4 operations (Lynch, Rice and Thomas, Numer. Math. 6, 1964).
 */
export interface Separable {
  /** Solves inside with zero on the faces, and leaves on each face the flux over `faceMass`. */
  readonly condense: Diagonalised;
  /** Solves inside, given on each face its values times `faceMass`. It is the transpose of `condense`. */
  readonly extend: Diagonalised;
  /** K_x, K_y and K_z. */
  readonly stiffnesses: readonly Matrix[];
  /** The diagonals of M_x, M_y and M_z. */
  readonly masses: readonly Float64Array[];
  /** The cube's M is like M_x M_y M_z times this. */
  readonly density: number;
}

/** The mean of log(f / weight) over each grid plane, by axis, where f is every `stride`th of the values. */
function planeMeans(values: Float64Array, stride: number, rule: Quadrature): Float64Array[] {
  const n = rule.points.length;
  const weights = cubeWeights(rule.weights);
  const means = AXES.map(() => new Float64Array(n));
  for (let i = 0, point = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      for (let k = 0; k < n; k++, point++) {
        const share = weights[point] * Math.log(values[stride * point] / weights[point]);
        means[0][i] += share / rule.weights[i];
        means[1][j] += share / rule.weights[j];
        means[2][k] += share / rule.weights[k];
      }
    }
  }
  return means;
}

/** Solves K v = l M v without the first and last `skip` points. The vectors are padded back with zeros. */
function modes(stiffness: Matrix, mass: Float64Array, skip: number): Eigensystem {
  const n = mass.length;
  const size = n - 2 * skip;
  const roots = mass.subarray(skip).map(Math.sqrt);
  const { values, vectors } = eigenByReduction(
    matrixFrom(size, size, (i, j) => stiffness.data[(i + skip) * n + j + skip] / (roots[i] * roots[j])),
  );
  const entry = (i: number, mode: number): number =>
    i < 0 || i >= size || mode >= size ? 0 : vectors.data[i * size + mode] / roots[i];
  return {
    values: Float64Array.from({ length: paddedLength(n) }, (_, mode) => values[Math.min(mode, size - 1)]),
    vectors: matrixFrom(n, n, (i, mode) => entry(i - skip, mode)),
  };
}

/** `right` is given as its transpose. */
function diagonalised(left: Matrix[], systems: Eigensystem[], right: Matrix[]): Diagonalised {
  return {
    left: left.map(axisMatrix),
    eigenvalues: systems.map(({ values }) => values),
    right: right.map((matrix) => axisMatrix(transpose(matrix))),
  };
}

/** Fits the logarithms of the three G^aa by sums of functions of one coordinate, and drops the other G^ab. */
export function separableLikeness({ mass, stiffness }: Coefficients, rule: Quadrature): Separable {
  const n = rule.points.length;
  const d = differentiationMatrix(rule.points);
  const mean = (planes: Float64Array): number =>
    planes.reduce((sum, value, i) => sum + value * rule.weights[i], 0);
  const logs = AXES.map((axis) => planeMeans(stiffness.subarray(componentAt(axis, axis)), 6, rule));
  const axes = AXES.map((axis) => {
    const across = logs[(axis + 1) % 3][axis].map((value, i) => (value + logs[(axis + 2) % 3][axis][i]) / 2);
    const level = mean(across);
    const m = across.map((value, i) => rule.weights[i] * Math.exp(value - level));
    const flux = matrixFrom(
      n,
      n,
      (i, j) => rule.weights[i] * Math.exp(logs[axis][axis][i]) * d.data[i * n + j],
    );
    const k = product(transpose(d), flux);
    const held = modes(k, m, 1);
    const reactions = product(k, held.vectors).data;
    const withFlux = matrixFrom(n, n, (i, mode) =>
      i === 0 || i === n - 1 ? -reactions[i * n + mode] : held.vectors.data[i * n + mode],
    );
    return { k, m, held, withFlux };
  });
  const held = axes.map((axis) => axis.held);
  const inside = held.map(({ vectors }) => vectors);
  const withFlux = axes.map((axis) => axis.withFlux);
  return {
    condense: diagonalised(withFlux, held, inside),
    extend: diagonalised(inside, held, withFlux),
    stiffnesses: axes.map((axis) => axis.k),
    masses: axes.map((axis) => axis.m),
    density: Math.exp(mean(planeMeans(mass, 1, rule)[0])),
  };
}

/** Solves with free faces, among the products of the 1-D functions that are the columns of `basis`. */
export function freeSolver({ stiffnesses, masses }: Separable, basis: Matrix): Diagonalised {
  const { rows, columns, data } = basis;
  const systems = AXES.map((axis) => {
    const weighted = matrixFrom(columns, rows, (i, j) => masses[axis][j] * data[j * columns + i]);
    // In its own eigenvectors the mass is diagonal again.
    const mass = eigenByReduction(product(weighted, basis));
    const turned = product(basis, mass.vectors);
    const stiffness = product(transpose(turned), product(stiffnesses[axis], turned));
    const { values, vectors } = modes(stiffness, mass.values, 0);
    return { values, vectors: product(mass.vectors, vectors) };
  });
  const vectors = systems.map((system) => system.vectors);
  return diagonalised(vectors, systems, vectors);
}

/** Solves in place, with the help of a second buffer. */
export function solveDiagonalised(
  products: TensorProducts,
  { left, eigenvalues, right }: Diagonalised,
  shift: number,
  local: Float64Array,
  spare: Float64Array,
): void {
  products.alongAll(right, local, spare);
  const { n } = products;
  const [x, y, z] = eigenvalues;
  for (let i = 0, at = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const partial = shift + x[i] + y[j];
      for (let k = 0; k < z.length; k++) spare[at++] /= partial + z[k];
    }
  }
  products.alongAll(left, spare, local);
}
