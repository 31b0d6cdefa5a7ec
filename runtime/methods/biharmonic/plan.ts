/** Cubes whose twelve valences agree up to a symmetry of the cube. They are solved once. */
export interface CubeClass {
  /** The valences of the four edges along x, then y, then z, each four in the order --, -+, +-, ++. */
  readonly valences: readonly number[];
  /**
   * The flat inverse metric of each corner, as xx, xy, xz, yy, yz, zz. The corners come in the order of a
   * 2 x 2 x 2 grid, from (-x, -y, -z) by (-x, -y, +z) to (+x, +y, +z).
   */
  readonly corners: readonly (readonly number[])[];
}

/** What the compiler emits for the paper's method. Generated modules hold it, so its meaning is fixed. */
export interface BiharmonicPlan {
  readonly method: "biharmonic";
  readonly classes: readonly CubeClass[];
  /** Signed permutation matrices S, as rows. A point x of a class is the point S x of its cube. */
  readonly symmetries: readonly (readonly (readonly number[])[])[];
  /** For each cube, an index into `classes`. */
  readonly classOf: readonly number[];
  /** For each cube, an index into `symmetries`. */
  readonly symmetryOf: readonly number[];
}
