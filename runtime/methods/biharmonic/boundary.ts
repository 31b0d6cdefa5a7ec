import type { BiharmonicSolver } from "../../biharmonic/solver.js";
import { componentAt } from "../../cube/components.js";
import { EDGES, edgeFaces } from "../../cube/corner.js";
import { AXES, axisOf, FACES, faceAt } from "../../cube/face.js";
import { firstDerivative, type ProductGrid } from "../../geometry/field.js";
import { interpolate } from "../../geometry/interpolate.js";
import { faceIndex, type Grid } from "./grid.js";

/** A metric and its first derivatives on the points of one face or edge. */
export class Jet {
  readonly points: number;
  private readonly samples: Float64Array;

  /** On the face `faces[0]`, or on its edge with `faces[1]`. Derivatives are taken there alone. */
  constructor(grid: Grid, metric: Float64Array, faces: readonly number[]) {
    const [x, y, z] = AXES.map((axis) => {
      const face = faces.find((candidate) => axisOf(candidate) === axis);
      return face === undefined ? grid.x : [grid.x[faceIndex(grid, face)]];
    });
    this.points = x.length * y.length * z.length;
    this.samples = interpolate(metric, grid.x, [x, y, z] satisfies ProductGrid, 1);
  }

  private row(index: number): Float64Array {
    return this.samples.subarray(index * this.points, (index + 1) * this.points);
  }

  /** g_ij. */
  g(i: number, j: number): Float64Array {
    return this.row(componentAt(i, j));
  }

  /** The derivative of g_ij along `axis`. */
  dg(axis: number, i: number, j: number): Float64Array {
    return this.row(6 * firstDerivative(axis) + componentAt(i, j));
  }
}

/** The jets on the twelve edges, found by the two faces that meet there, in either order. */
export function edgeJets(grid: Grid, metric: Float64Array): (face: number, other: number) => Jet {
  const jets: Jet[] = [];
  for (const [a, b] of EDGES.map(edgeFaces)) {
    jets[6 * a + b] = new Jet(grid, metric, [a, b]);
    jets[6 * b + a] = jets[6 * a + b];
  }
  return (face, other) => jets[6 * face + other];
}

/**
 * Clears first derivatives of a metric that are nothing but rounding, which differentiation magnifies by
 * N^2. They then cost no solve, and a flat cube stays exactly flat.
 */
export function withoutNoise({ n }: Grid, slopes: Float64Array): Float64Array {
  const noise = 4 * n * n * Number.EPSILON;
  return slopes.every((slope) => Math.abs(slope) < noise) ? slopes.fill(0) : slopes;
}

export function areZero(slopes: readonly Float64Array[]): boolean {
  return slopes.every((side) => side.every((slope) => slope === 0));
}

/**
 * The biharmonic function on a face that vanishes on its edges. `slope(other)` is its derivative along the
 * axis of the face `other`, on the edge that they share.
 */
export function solveOnFace(
  solver: BiharmonicSolver,
  face: number,
  slope: (other: number) => Float64Array,
): Float64Array {
  const slopes = FACES.filter((other) => axisOf(other) !== axisOf(face)).map(slope);
  return areZero(slopes) ? new Float64Array(slopes[0].length ** 2) : solver.solve(slopes);
}

/** The two faces normal to an axis. */
export function facesAcross(axis: number): number[] {
  return [faceAt(axis, 0), faceAt(axis, 1)];
}
