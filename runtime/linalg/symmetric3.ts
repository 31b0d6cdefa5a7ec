/** Symmetric 3 x 3 matrices, as the six components of `cube/components`. */

/** Copies one point's components out of a field that holds them `stride` apart. */
export function loadSymmetric(field: Float64Array, at: number, stride: number, out: Float64Array): void {
  for (let component = 0; component < 6; component++) out[component] = field[at + component * stride];
}

/** Writes the inverse into `out`, which may be `m` itself, and returns the determinant of `m`. */
export function invertSymmetric(m: Float64Array, out: Float64Array): number {
  const xx = m[3] * m[5] - m[4] * m[4];
  const xy = m[2] * m[4] - m[1] * m[5];
  const xz = m[1] * m[4] - m[2] * m[3];
  const yy = m[0] * m[5] - m[2] * m[2];
  const yz = m[1] * m[2] - m[0] * m[4];
  const zz = m[0] * m[3] - m[1] * m[1];
  const determinant = m[0] * xx + m[1] * xy + m[2] * xz;
  const scale = 1 / determinant;
  out[0] = xx * scale;
  out[1] = xy * scale;
  out[2] = xz * scale;
  out[3] = yy * scale;
  out[4] = yz * scale;
  out[5] = zz * scale;
  return determinant;
}
