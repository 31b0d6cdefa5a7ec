import { COMPONENT_AXES, COMPONENTS } from "../../cube/components.js";
import { AXES } from "../../cube/face.js";
import {
  firstDerivative,
  type Order,
  type ProductGrid,
  SETS_UP_TO,
  secondDerivative,
} from "../../geometry/field.js";
import type { Curvature, Shape } from "./plan.js";
import {
  addProduct,
  derivative,
  evaluate,
  type Polynomial,
  trilinear,
  zeroPolynomial,
} from "./polynomial.js";

/** A cube's metric as a quotient of polynomials: g_ab = numerators[ab] / denominator. */
export interface Formula {
  readonly numerators: readonly Polynomial[];
  readonly denominator: Polynomial;
}

/**
 * Blends the corners trilinearly into P, and pulls the model's metric back through P / sqrt(q), where
 * q = w^2 + k (x^2 + y^2 + z^2) of P. With <,> the model's form and q_a the derivative along a,
 *
 *     g_ab = (<P_a, P_b> q - k q_a q_b / 4) / q^2.
 */
export function formulaOf(shape: Shape, curvature: Curvature): Formula {
  const blend = [0, 1, 2, 3].map((m) => trilinear(shape.map((corner) => corner[m])));
  const tangents = AXES.map((axis) => blend.map((part) => derivative(part, axis)));
  const q = zeroPolynomial();
  for (const [m, part] of blend.entries()) addProduct(q, m === 0 ? 1 : curvature, part, part);
  const slopes = AXES.map((axis) => derivative(q, axis));
  const numerators = COMPONENT_AXES.map(([a, b]) => {
    const form = zeroPolynomial();
    for (let m = 0; m < 4; m++) addProduct(form, m === 0 ? curvature : 1, tangents[a][m], tangents[b][m]);
    const numerator = zeroPolynomial();
    addProduct(numerator, 1, form, q);
    addProduct(numerator, -curvature / 4, slopes[a], slopes[b]);
    return numerator;
  });
  const denominator = zeroPolynomial();
  addProduct(denominator, 1, q, q);
  return { numerators, denominator };
}

/** A polynomial and its derivatives, in the order of a sample's sets. */
function withDerivatives(p: Polynomial, order: Order): Polynomial[] {
  const first = order > 0 ? AXES.map((axis) => derivative(p, axis)) : [];
  const second = order > 1 ? COMPONENT_AXES.map(([a, b]) => derivative(first[a], b)) : [];
  return [p, ...first, ...second];
}

/**
 * Leibniz's rule on g D = N gives each set of g from lower ones: g_s = (N_s - sum of g_t D_u) / D.
 * These are the pairs (t, u), by set s.
 */
const LEIBNIZ: readonly (readonly (readonly [number, number])[])[] = [
  [],
  ...AXES.map((axis) => [[0, firstDerivative(axis)]] as const),
  ...COMPONENT_AXES.map(
    ([a, b]) =>
      [
        [0, secondDerivative(a, b)],
        [firstDerivative(a), firstDerivative(b)],
        [firstDerivative(b), firstDerivative(a)],
      ] as const,
  ),
];

/** g and its exact derivatives on a grid, laid out as `MetricField.sample` says. */
export function sampleFormula(
  { numerators, denominator }: Formula,
  grid: ProductGrid,
  order: Order,
): Float64Array {
  const points = grid[0].length * grid[1].length * grid[2].length;
  const below = new Float64Array(SETS_UP_TO[order] * points);
  for (const [set, p] of withDerivatives(denominator, order).entries())
    evaluate(p, grid, below, set * points);
  for (let at = 0; at < points; at++) below[at] = 1 / below[at];
  const out = new Float64Array(6 * below.length);
  for (const component of COMPONENTS) {
    for (const [set, p] of withDerivatives(numerators[component], order).entries()) {
      const start = (6 * set + component) * points;
      evaluate(p, grid, out, start);
      for (const [lower, rest] of LEIBNIZ[set]) {
        subtractProduct(
          out,
          start,
          (6 * lower + component) * points,
          below.subarray(rest * points, (rest + 1) * points),
        );
      }
      multiply(out, start, below, points);
    }
  }
  return out;
}

function subtractProduct(out: Float64Array, start: number, from: number, factors: Float64Array): void {
  for (let at = 0; at < factors.length; at++) out[start + at] -= out[from + at] * factors[at];
}

function multiply(out: Float64Array, start: number, factors: Float64Array, count: number): void {
  for (let at = 0; at < count; at++) out[start + at] *= factors[at];
}
