/** One end of an edge, in the flat chart of its vertex: its direction, of any size, and the edge's length. */
export type Spoke = readonly [x: number, y: number, z: number, length: number];

export interface CubePlan {
  /** At each corner, the spokes that leave it along x, y and z. The corners are in the order of a 2 x 2 x 2 grid. */
  readonly corners: readonly (readonly number[])[];
  /**
   * For each edge, the angles by which its two faces swing into the cube between the edge's lower end and
   * its upper end. The four edges along x come first, in the order of a 2 x 2 grid, then those along y and z.
   */
  readonly twists: readonly (readonly number[])[];
}

/** The flat charts round the vertices. `docs/charts.md` says how they make a metric. */
export interface ChartsPlan {
  readonly method: "charts";
  /** Names both this layout and the profiles of the formula. */
  readonly version: 1;
  readonly spokes: readonly Spoke[];
  readonly cubes: readonly CubePlan[];
}
