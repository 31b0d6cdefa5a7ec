/** The sectional curvature k. */
export type Curvature = -1 | 0 | 1;

/**
 * A point of the model space w^2 + k (x^2 + y^2 + z^2) = 1, with the metric k dw^2 + dx^2 + dy^2 + dz^2:
 * the unit sphere, the flat space w = 1, or the hyperboloid.
 */
export type ModelPoint = readonly [w: number, x: number, y: number, z: number];

/** The corners of a curved cube: (-x, -y, -z), (-x, -y, +z), (-x, +y, -z) and so on, z changing fastest. */
export type Shape = readonly ModelPoint[];

/** What the compiler emits for the `geometric` method. Each shape has a frame of its own. */
export interface GeometricPlan {
  readonly method: "geometric";
  readonly curvature: Curvature;
  readonly shapes: readonly Shape[];
  /** By cube: its place in `shapes`. */
  readonly shapeOf: readonly number[];
}
