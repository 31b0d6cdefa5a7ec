/**
 * One end of an edge, in the flat chart of its vertex: its direction, of any size, the edge's length, and
 * the share, from 0 to 1, of their natural flare that the faces at this end may have.
 */
export type Spoke = readonly [x: number, y: number, z: number, length: number, flare: number];

export interface CubePlan {
  /** The spokes that leave each corner along x, y and z. Corners are in the order of a 2 x 2 x 2 grid. */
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
  /** Names both this layout and the formula that reads it. */
  readonly version: 1;
  readonly spokes: readonly Spoke[];
  readonly cubes: readonly CubePlan[];
}
