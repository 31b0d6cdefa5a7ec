import type { Vector3 } from "../cube/face.js";

export function dot(a: Readonly<Vector3>, b: Readonly<Vector3>): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Readonly<Vector3>, b: Readonly<Vector3>): Vector3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** a + factor b. */
export function addScaled(a: Readonly<Vector3>, factor: number, b: Readonly<Vector3>): Vector3 {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function scaled(factor: number, a: Readonly<Vector3>): Vector3 {
  return [factor * a[0], factor * a[1], factor * a[2]];
}

export function unit(a: Readonly<Vector3>): Vector3 {
  return scaled(1 / Math.sqrt(dot(a, a)), a);
}

/** The determinant of the matrix with these rows. */
export function tripleProduct(a: Readonly<Vector3>, b: Readonly<Vector3>, c: Readonly<Vector3>): number {
  return dot(a, cross(b, c));
}
