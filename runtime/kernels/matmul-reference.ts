import { ONCE, type Product } from "./matmul.js";

/** `matmul` in plain TypeScript, on any arrays. It says what the SIMD kernel must do. */
export function referenceMatmul(shape: Product, a: Float64Array, b: Float64Array, c: Float64Array): void {
  const { m, n, k, aRow = k, aColumn = 1, bRow = n, cRow = n, add = false, batch = ONCE } = shape;
  for (let turn = 0; turn < batch.count; turn++) {
    for (let i = 0; i < m; i++) {
      for (let j = 0; j < n; j++) {
        const at = turn * batch.cStep + i * cRow + j;
        let sum = add ? c[at] : 0;
        for (let p = 0; p < k; p++) sum += a[i * aRow + p * aColumn] * b[turn * batch.bStep + p * bRow + j];
        c[at] = sum;
      }
    }
  }
}
