import { GROUP, type LuSteps, type LuStorage, type Span } from "./lu.js";

/** The steps of `simdSteps` in plain TypeScript: what the kernels must compute, up to rounding. */
export function referenceSteps({ size, data: a, pivots }: LuStorage): LuSteps {
  /** Row i -= A[i, p] times row p, on these columns. */
  function subtractRow(i: number, p: number, [left, right]: Span): void {
    for (let j = left; j < right; j++) a[i * size + j] -= a[i * size + p] * a[p * size + j];
  }

  function exchangeForPivot(p: number): void {
    let best = p;
    for (let i = p; i < size; i++) {
      if (Math.abs(a[i * size + p]) > Math.abs(a[best * size + p])) best = i;
    }
    pivots[p] = best;
    const kept = a.slice(p * size, (p + 1) * size);
    a.copyWithin(p * size, best * size, (best + 1) * size);
    a.set(kept, best * size);
  }

  return {
    factorColumns(first) {
      for (let p = first; p < first + GROUP; p++) {
        exchangeForPivot(p);
        for (let i = p + 1; i < size; i++) {
          a[i * size + p] /= a[p * size + p];
          subtractRow(i, p, [p + 1, first + GROUP]);
        }
      }
    },
    solveRows(first, columns) {
      for (let i = first; i < first + GROUP; i++) {
        for (let p = first; p < i; p++) subtractRow(i, p, columns);
      }
    },
    subtractProduct([top, bottom], [from, to], columns) {
      for (let i = top; i < bottom; i++) {
        for (let p = from; p < to; p++) subtractRow(i, p, columns);
      }
    },
  };
}
