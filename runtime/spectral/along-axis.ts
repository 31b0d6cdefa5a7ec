import { matmul } from "../kernels/matmul.js";
import { scratchWorkspace } from "../kernels/workspace.js";
import { type Matrix, transpose } from "../linalg/matrix.js";

/**
 * Applies a matrix along one index of an array in C order. `inner` is the product of the sizes of the
 * indices after that one: for [component][i][j][k] on n^3 points it is n^2, n or 1.
 */
export function alongAxis(matrix: Matrix, values: Float64Array, inner: number): Float64Array {
  const { rows, columns } = matrix;
  const outer = values.length / (columns * inner);
  const workspace = scratchWorkspace();
  return workspace.scope(() => {
    const source = workspace.copy(values);
    const result = workspace.allocate(outer * rows * inner);
    if (inner === 1) {
      matmul(
        workspace,
        { m: outer, n: rows, k: columns },
        source,
        workspace.copy(transpose(matrix).data),
        result,
      );
    } else {
      const left = workspace.copy(matrix.data);
      const shape = { m: rows, n: inner, k: columns };
      for (let slab = 0; slab < outer; slab++) {
        matmul(
          workspace,
          shape,
          left,
          source.subarray(slab * columns * inner),
          result.subarray(slab * rows * inner),
        );
      }
    }
    return result.slice();
  });
}
