import { type Matrix, zeros } from "../linalg/matrix.js";

/**
 * Polynomials given by their values at nodes in [-1/2, 1/2], in barycentric form (Berrut and Trefethen,
 * SIAM Review 46, 2004). The factor 4 is the inverse capacity of the interval: it keeps the weights near 1.
 */
function barycentricWeights(nodes: Float64Array): Float64Array {
  const weights = new Float64Array(nodes.length);
  for (let i = 0; i < nodes.length; i++) {
    let all = 1;
    for (let j = 0; j < nodes.length; j++) if (j !== i) all *= 4 * (nodes[i] - nodes[j]);
    weights[i] = 1 / all;
  }
  return weights;
}

/** Takes values at the nodes to the derivative there. Each row sums to zero, as a constant's must. */
export function differentiationMatrix(nodes: Float64Array): Matrix {
  const n = nodes.length;
  const weights = barycentricWeights(nodes);
  const matrix = zeros(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      if (i === j) continue;
      const entry = weights[j] / weights[i] / (nodes[i] - nodes[j]);
      matrix.data[i * n + j] = entry;
      matrix.data[i * n + i] -= entry;
    }
  }
  return matrix;
}

/** Takes values at the nodes to values at `targets`. */
export function interpolationMatrix(nodes: Float64Array, targets: ArrayLike<number>): Matrix {
  const n = nodes.length;
  let weights: Float64Array | undefined;
  const matrix = zeros(targets.length, n);
  for (let i = 0; i < targets.length; i++) {
    const row = matrix.data.subarray(i * n, (i + 1) * n);
    // Only 0 has numbers so near it that the division below would overflow.
    const node = nodes.indexOf(Math.abs(targets[i]) < 1e-100 && nodes.includes(0) ? 0 : targets[i]);
    if (node >= 0) {
      row[node] = 1;
      continue;
    }
    weights ??= barycentricWeights(nodes);
    let sum = 0;
    for (let j = 0; j < n; j++) {
      row[j] = weights[j] / (targets[i] - nodes[j]);
      sum += row[j];
    }
    for (let j = 0; j < n; j++) row[j] /= sum;
  }
  return matrix;
}
