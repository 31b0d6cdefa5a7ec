/**
 * Joins even and odd parts along the middle index of [outer][n][inner], in place. The upper half and the
 * middle hold the even part at their own points, and the lower half holds the odd part at its own.
 */
export function unfoldParity(outer: usize, n: usize, inner: usize, values: usize): void {
  const row: usize = 8 * inner;
  for (let slab: usize = 0; slab < outer; slab++) {
    let low = values + slab * n * row;
    for (let high = low + (n - 1) * row; low < high; low += row, high -= row) {
      for (let at: usize = 0; at < row; at += 8) {
        const even = load<f64>(high + at);
        const odd = load<f64>(low + at);
        store<f64>(low + at, even + odd);
        store<f64>(high + at, even - odd);
      }
    }
  }
}
