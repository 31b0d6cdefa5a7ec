/** A cube's own coordinates cover [-1/2, 1/2]^3. Its axes x, y, z are numbered 0, 1, 2. */
export const AXES = [0, 1, 2] as const;
export const AXIS_NAMES = ["x", "y", "z"] as const;

/** Faces are numbered in this order. */
export const FACE_NAMES = ["-x", "+x", "-y", "+y", "-z", "+z"] as const;
export const FACES = [0, 1, 2, 3, 4, 5] as const;

export type Vector3 = [number, number, number];

/** The axis to which a face is normal. */
export function axisOf(face: number): number {
  return face >> 1;
}

/** 0 for the face at -1/2, and 1 for the face at +1/2. */
export function sideOf(face: number): number {
  return face & 1;
}

/** The sign of a face's outward normal. */
export function signOf(face: number): number {
  return 2 * (face & 1) - 1;
}

export function faceAt(axis: number, side: number): number {
  return 2 * axis + side;
}

export function oppositeFace(face: number): number {
  return face ^ 1;
}

const OTHER_AXES = [
  [1, 2],
  [0, 2],
  [0, 1],
] as const;

/** The two other axes, ascending. They index the grid of a face that is normal to `axis`. */
export function otherAxes(axis: number): readonly [number, number] {
  return OTHER_AXES[axis];
}

/** The outward unit vector of a face. */
export function normalOf(face: number): Vector3 {
  const normal: Vector3 = [0, 0, 0];
  normal[axisOf(face)] = signOf(face);
  return normal;
}
