/** A quadrature rule on [-1/2, 1/2]. */
export interface Quadrature {
  /** Ascending, and symmetric about 0. */
  readonly points: Float64Array;
  /** They sum to 1. */
  readonly weights: Float64Array;
}

/** P_0(t) to P_degree(t), by Bonnet's recurrence. */
export function legendrePolynomials(degree: number, t: number): Float64Array {
  const p = new Float64Array(degree + 1).fill(t);
  p[0] = 1;
  for (let k = 1; k < degree; k++) p[k + 1] = ((2 * k + 1) * t * p[k] - k * p[k - 1]) / (k + 1);
  return p;
}

/**
 * The n-point Legendre-Lobatto rule, exact up to degree 2 n - 3. With t = 2 x and d = n - 1, the points are
 * the roots of t P_d - P_(d-1), whose slope is n P_d, and the weights are 1 / (d n P_d^2).
 */
export function lobattoRule(n: number): Quadrature {
  const d = n - 1;
  const points = new Float64Array(n);
  const weights = new Float64Array(n);
  for (let i = 0; 2 * i <= d; i++) {
    let t = Math.sin((Math.PI * (2 * i - d)) / (2 * d));
    let p = legendrePolynomials(d, t);
    // From the Chebyshev point, Newton's method reaches round-off in five steps.
    for (let step = 0; step < 8; step++) {
      t -= (t * p[d] - p[d - 1]) / (n * p[d]);
      p = legendrePolynomials(d, t);
    }
    points[d - i] = -t / 2;
    points[i] = t / 2;
    weights.fill(1 / (d * n * p[d] ** 2), i, n - i);
  }
  return { points, weights };
}

/** The products w_i w_j w_k, as [i][j][k]. */
export function cubeWeights(weights: Float64Array): Float64Array {
  const all = new Float64Array(weights.length ** 3);
  let at = 0;
  for (const x of weights) for (const y of weights) for (const z of weights) all[at++] = x * y * z;
  return all;
}
