import { CORNERS, cornerSign } from "../../cube/corner.js";
import type { NodeNumbering } from "../../topology/nodes.js";
import { paddedLength } from "./tensor-product.js";

/** A grid point on the surface of a cube. */
export interface SurfacePoint {
  readonly index: readonly [i: number, j: number, k: number];
  /** Its place in [i][j][k], and in padded rows. */
  readonly point: number;
  readonly padded: number;
}

export function surfacePoints(n: number): SurfacePoint[] {
  const points: SurfacePoint[] = [];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const step = i % (n - 1) === 0 || j % (n - 1) === 0 ? 1 : n - 1;
      for (let k = 0; k < n; k += step)
        points.push({
          index: [i, j, k],
          point: (i * n + j) * n + k,
          padded: (i * n + j) * paddedLength(n) + k,
        });
    }
  }
  return points;
}

/** The nodes on the cubes' surfaces, which a numbering puts first. */
export class Surfaces {
  readonly n: number;
  /** Of each surface point, in padded rows. */
  readonly places: Int32Array;
  /** By cube, the node at each surface point. */
  readonly nodes: readonly Int32Array[];
  /** By node, one over the number of surface points there. */
  readonly shares: Float64Array;

  constructor(numbering: NodeNumbering, cubes: number) {
    this.n = numbering.n;
    const surface = surfacePoints(this.n);
    const points = Int32Array.from(surface, ({ point }) => point);
    this.places = Int32Array.from(surface, ({ padded }) => padded);
    this.nodes = Array.from({ length: cubes }, (_, cube) => {
      const all = numbering.ofCube(cube);
      return points.map((point) => all[point]);
    });
    const counts = new Float64Array(numbering.firstInCube);
    for (const nodes of this.nodes) for (const node of nodes) counts[node]++;
    this.shares = counts.map((count) => 1 / count);
  }

  /** Copies values from the nodes onto a cube's surface, and leaves its inside as it is. */
  gather(from: Float64Array, cube: number, local: Float64Array): void {
    const { places } = this;
    const nodes = this.nodes[cube];
    for (let s = 0; s < nodes.length; s++) local[places[s]] = from[nodes[s]];
  }

  /** Adds the values on a cube's surface to the nodes. */
  scatter(local: Float64Array, cube: number, to: Float64Array): void {
    const { places } = this;
    const nodes = this.nodes[cube];
    for (let s = 0; s < nodes.length; s++) to[nodes[s]] += local[places[s]];
  }
}

/** For each corner, the trilinear function that is 1 there and 0 at the others, in padded rows. */
export function cornerFunctions(points: Float64Array): Float64Array[] {
  const n = points.length;
  const row = paddedLength(n);
  return CORNERS.map((corner) => {
    const [x, y, z] = [0, 1, 2].map((axis) => points.map((at) => 0.5 + cornerSign(corner, axis) * at));
    const values = new Float64Array(n * n * row);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++)
        for (let k = 0; k < n; k++) values[(i * n + j) * row + k] = x[i] * y[j] * z[k];
    }
    return values;
  });
}
