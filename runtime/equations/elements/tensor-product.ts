import { matmul, ONCE, type Product } from "../../kernels/matmul.js";
import { scratchWorkspace, type Workspace } from "../../kernels/workspace.js";
import type { Matrix } from "../../linalg/matrix.js";

/** One cube's values are stored as [i][j][k], with k padded by zeros to this length for the kernel's sake. */
export function paddedLength(n: number): number {
  return 4 * Math.ceil(n / 4);
}

/** A matrix in the form that `TensorProducts` reads: its transpose, with padded rows. */
export function axisMatrix({ rows, columns, data }: Matrix): Float64Array {
  const row = paddedLength(rows);
  const stored = new Float64Array(columns * row);
  for (let i = 0; i < rows; i++)
    for (let j = 0; j < columns; j++) stored[j * row + i] = data[i * columns + j];
  return stored;
}

/** The products that take the axes of a cube from `from` points to `to`, the first axis first. */
function shapesOf(from: number, to: number, add: boolean): Product[] {
  const [row, newRow] = [paddedLength(from), paddedLength(to)];
  const planes = { count: to, bStep: from * row, cStep: to * row };
  return [
    { m: to, n: from * row, k: from, aRow: 1, aColumn: newRow, add, batch: ONCE },
    { m: to, n: row, k: from, aRow: 1, aColumn: newRow, add, batch: planes },
    { m: to * to, n: newRow, k: from, aRow: row, aColumn: 1, add, batch: ONCE },
  ];
}

/** Sum factorisation: a matrix acts along one axis of a cube in 2 n^4 operations. */
export class TensorProducts {
  private readonly matrix: Float64Array;
  /** By whether it adds, then by axis. */
  private readonly shapes: readonly Product[][];

  private constructor(
    private readonly workspace: Workspace,
    readonly n: number,
  ) {
    this.matrix = workspace.allocate(n * paddedLength(n));
    this.shapes = [false, true].map((add) => shapesOf(n, n, add));
  }

  /** Lends products on n^3 points. Their buffers are gone when `work` returns. */
  static lend(n: number, work: (products: TensorProducts) => void): void {
    const workspace = scratchWorkspace();
    workspace.scope(() => work(new TensorProducts(workspace, n)));
  }

  /** Room for one cube's padded values. */
  buffer(): Float64Array {
    return this.workspace.allocate(this.n * this.matrix.length);
  }

  /** Applies an `axisMatrix` along one axis, and writes or adds the result to another buffer. */
  along(axis: number, stored: Float64Array, from: Float64Array, to: Float64Array, add = false): void {
    const { workspace, matrix } = this;
    const shape = this.shapes[add ? 1 : 0][axis];
    matrix.set(stored);
    if (axis === 2) matmul(workspace, shape, from, matrix, to);
    else matmul(workspace, shape, matrix, from, to);
  }

  /** Applies one matrix along each axis. It spoils `from`. */
  alongAll(stored: readonly Float64Array[], from: Float64Array, to: Float64Array): void {
    this.along(0, stored[0], from, to);
    this.along(1, stored[1], to, from);
    this.along(2, stored[2], from, to);
  }

  /** Takes a cube of `before` points to one of `after`, neither more than n, by one `axisMatrix` along all axes. */
  resizing(
    stored: Float64Array,
    before: number,
    after: number,
  ): (from: Float64Array, to: Float64Array) => void {
    const { workspace } = this;
    const [matrix, first, second] = [workspace.copy(stored), this.buffer(), this.buffer()];
    const [x, y, z] = shapesOf(before, after, false);
    return (from, to) => {
      matmul(workspace, x, matrix, from, first);
      matmul(workspace, y, matrix, first, second);
      matmul(workspace, z, second, matrix, to);
    };
  }
}
