import { inverseMetric } from "../../geometry/curvature.js";
import type { Metric } from "../../geometry/metric.js";
import { type LinearMap, multiplyEntries, total } from "../../linalg/long-vectors.js";
import { transpose } from "../../linalg/matrix.js";
import { differentiationMatrix } from "../../spectral/lagrange.js";
import { cubeWeights, lobattoRule, type Quadrature } from "../../spectral/legendre-lobatto.js";
import { McubeError } from "../../system/errors.js";
import { NodeNumbering } from "../../topology/nodes.js";
import { axisMatrix, paddedLength, TensorProducts } from "./tensor-product.js";

/** What the weak form needs of one cube's metric. Cubes of one variant share it. */
export interface Coefficients {
  /** The quadrature weight times sqrt(det g), as [i][j][k]. */
  readonly mass: Float64Array;
  /** That times g^ab, as [i][j][k][component]. */
  readonly stiffness: Float64Array;
}

/** sqrt(det g) and g^ij on a grid. A metric is known to be positive only on its own, so this checks. */
export function densities(
  metric: Metric,
  cube: number,
  points: Float64Array,
): { root: Float64Array; inverse: Float64Array } {
  const count = points.length ** 3;
  const samples = metric.field.sample(cube, [points, points, points], 0);
  const { inverse, determinant: root } = inverseMetric(samples, count);
  for (let point = 0; point < count; point++) {
    if (!(root[point] > 0 && samples[point] > 0 && inverse[5 * count + point] > 0)) {
      const message = `the metric is not positive between its grid points, in cube ${metric.manifold.cubeNames[cube]}`;
      throw new McubeError(
        "result",
        "not-positive",
        message,
        "Build it with a larger N, or by another method.",
      );
    }
    root[point] = Math.sqrt(root[point]);
  }
  return { root, inverse };
}

function coefficientsOf(metric: Metric, cube: number, rule: Quadrature): Coefficients {
  const { root, inverse } = densities(metric, cube, rule.points);
  const mass = cubeWeights(rule.weights);
  const stiffness = new Float64Array(6 * mass.length);
  for (let point = 0; point < mass.length; point++) {
    mass[point] *= root[point];
    for (let c = 0; c < 6; c++) stiffness[6 * point + c] = mass[point] * inverse[c * mass.length + point];
  }
  return { mass, stiffness };
}

/** Computes something of a cube's metric once for each variant, and lists it by cube. */
export function byVariant<Value>(metric: Metric, compute: (cube: number) => Value): Value[] {
  const known = new Map<number, Value>();
  return metric.manifold.cubeNames.map((_, cube) => {
    const variant = metric.field.variantOf(cube);
    const value = known.get(variant) ?? compute(cube);
    known.set(variant, value);
    return value;
  });
}

/** Copies a cube's values from the nodes into padded rows. */
export function gather(from: Float64Array, nodes: Int32Array, n: number, to: Float64Array): void {
  const gap = paddedLength(n) - n;
  for (let point = 0, at = 0; point < nodes.length; at += gap) {
    for (const end = point + n; point < end; ) to[at++] = from[nodes[point++]];
  }
}

/** Adds a cube's padded rows to the nodes. */
export function scatter(from: Float64Array, nodes: Int32Array, n: number, to: Float64Array): void {
  const gap = paddedLength(n) - n;
  for (let point = 0, at = 0; point < nodes.length; at += gap) {
    for (const end = point + n; point < end; ) to[nodes[point++]] += from[at++];
  }
}

/** Replaces the gradient (x, y, z) by the flux G^ab d_b u. */
function raise(g: Float64Array, n: number, x: Float64Array, y: Float64Array, z: Float64Array): void {
  const row = paddedLength(n);
  for (let start = 0, c = 0; start < x.length; start += row) {
    for (let at = start; at < start + n; at++, c += 6) {
      const u = x[at];
      const v = y[at];
      const w = z[at];
      x[at] = g[c] * u + g[c + 1] * v + g[c + 2] * w;
      y[at] = g[c + 1] * u + g[c + 3] * v + g[c + 4] * w;
      z[at] = g[c + 2] * u + g[c + 4] * v + g[c + 5] * w;
    }
  }
}

/**
 * Continuous functions that are polynomials of degree n - 1 along each axis of each cube, given by their
 * values at the Legendre-Lobatto points, or nodes. Integrals use the same points, so the mass matrix M is
 * diagonal (Deville, Fischer and Mund, High-Order Methods for Incompressible Fluid Flow, chapter 4).
 */
export class Elements {
  readonly rule: Quadrature;
  readonly numbering: NodeNumbering;
  /** The node at each point of a cube, as [cube][i][j][k]. */
  readonly nodes: readonly Int32Array[];
  readonly coefficients: readonly Coefficients[];
  /** M, by node. */
  readonly mass: Float64Array;
  readonly volume: number;
  /** volume^(-2/3): the scale of curvatures and eigenvalues. */
  readonly scale: number;
  private readonly derivative: Float64Array;
  private readonly divergence: Float64Array;

  constructor(
    readonly metric: Metric,
    readonly n: number,
  ) {
    this.rule = lobattoRule(n);
    this.numbering = new NodeNumbering(metric.manifold.cubes, n);
    this.coefficients = byVariant(metric, (cube) => coefficientsOf(metric, cube, this.rule));
    this.nodes = this.coefficients.map((_, cube) => this.numbering.ofCube(cube));
    const ones = new Float64Array(n ** 3).fill(1);
    this.mass = this.load(() => ones);
    this.volume = total(this.mass);
    this.scale = this.volume ** (-2 / 3);
    const derivative = differentiationMatrix(this.rule.points);
    this.derivative = axisMatrix(derivative);
    this.divergence = axisMatrix(transpose(derivative));
  }

  /** The integral of f times each node's basis function. f is given by cube, and may jump at faces. */
  load(f: (cube: number) => Float64Array): Float64Array {
    const sums = new Float64Array(this.numbering.count);
    this.nodes.forEach((nodes, cube) => {
      const values = f(cube);
      const { mass } = this.coefficients[cube];
      for (let point = 0; point < nodes.length; point++) sums[nodes[point]] += mass[point] * values[point];
    });
    return sums;
  }

  /** out = K u, where v . K u is the integral of g^ab d_a v d_b u. So M^-1 K is minus the Laplacian. */
  stiffness(u: Float64Array, out: Float64Array): void {
    out.fill(0);
    TensorProducts.lend(this.n, (products) => {
      const local = products.buffer();
      const onCube = this.cubeStiffness(products);
      this.nodes.forEach((nodes, cube) => {
        gather(u, nodes, this.n, local);
        onCube(cube, local);
        scatter(local, nodes, this.n, out);
      });
    });
  }

  /** One cube's share of K, acting in place, in 12 n^4 + 15 n^3 operations. */
  cubeStiffness(products: TensorProducts): (cube: number, local: Float64Array) => void {
    const flux = [products.buffer(), products.buffer(), products.buffer()];
    return (cube, local) => {
      for (let axis = 0; axis < 3; axis++) products.along(axis, this.derivative, local, flux[axis]);
      raise(this.coefficients[cube].stiffness, this.n, flux[0], flux[1], flux[2]);
      for (let axis = 0; axis < 3; axis++) products.along(axis, this.divergence, flux[axis], local, axis > 0);
    };
  }

  /** out = (K + diag(potential)) u. The potential is a load, so it holds the mass already. */
  withPotential(potential: Float64Array): LinearMap {
    return (u, out) => {
      this.stiffness(u, out);
      for (let node = 0; node < out.length; node++) out[node] += potential[node] * u[node];
    };
  }

  /** The shift with which to precondition that operator. */
  shiftFor(potential: Float64Array): number {
    return this.scale + Math.abs(total(potential)) / this.volume;
  }
}

/** The map S A S, for a diagonal S. */
export function scaledMap(a: LinearMap, diagonal: Float64Array): LinearMap {
  const scaled = new Float64Array(diagonal.length);
  return (x, out) => {
    a(multiplyEntries(diagonal, x, scaled), out);
    multiplyEntries(diagonal, out, out);
  };
}

const latest = new WeakMap<Metric, Elements>();

/** A metric keeps the elements that were last asked of it, since one task tends to follow another. */
export function elementsOf(metric: Metric, n: number): Elements {
  const known = latest.get(metric);
  const elements = known?.n === n ? known : new Elements(metric, n);
  latest.set(metric, elements);
  return elements;
}
