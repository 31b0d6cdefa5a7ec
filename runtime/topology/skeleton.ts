import { cornerFace, edgeAt } from "../cube/corner.js";
import { axisImage } from "../cube/rotation.js";
import { cornerAcross, type Multicube, partnerSlot } from "./multicube.js";
import { Partition } from "./partition.js";

/** Which corners and edges of the cubes are the same vertex or edge of the glued space. */
export interface Skeleton {
  readonly vertexCount: number;
  /** The vertex at a corner, by 8 cube + corner. */
  readonly vertexOf: Int32Array;
  readonly edgeCount: number;
  /** The edge along a cube's edge, by 12 cube + edge. */
  readonly edgeOf: Int32Array;
  /** How many cube edges meet in each edge. One cube may count several times. */
  readonly valence: Int32Array;
  readonly spokeCount: number;
  /** A spoke is one end of an edge, and so a vertex of a vertex link. Indexed by `spokeIndex`. */
  readonly spokeOf: Int32Array;
}

/** The place in `spokeOf` of the edge that leaves a corner along `axis`. */
export function spokeIndex(cube: number, corner: number, axis: number): number {
  return 3 * (8 * cube + corner) + axis;
}

/** The valence of the edge that leaves a corner along `axis`. */
export function valenceAt(skeleton: Skeleton, cube: number, corner: number, axis: number): number {
  return skeleton.valence[skeleton.edgeOf[12 * cube + edgeAt(corner, axis)]];
}

export function skeletonOf(cubes: Multicube): Skeleton {
  const corners = new Partition(8 * cubes.size);
  const edges = new Partition(12 * cubes.size);
  const spokes = new Partition(24 * cubes.size);
  for (let cube = 0; cube < cubes.size; cube++) {
    for (let corner = 0; corner < 8; corner++) {
      for (let normal = 0; normal < 3; normal++) {
        const slot = 6 * cube + cornerFace(corner, normal);
        if (partnerSlot(cubes, slot) < slot) continue;
        const neighbor = cubes.neighbor[slot];
        const across = cornerAcross(cubes, cube, corner, normal);
        corners.join(8 * cube + corner, 8 * neighbor + across);
        for (let axis = 0; axis < 3; axis++) {
          if (axis === normal) continue;
          const image = axisImage(cubes.rotation[slot], axis);
          edges.join(12 * cube + edgeAt(corner, axis), 12 * neighbor + edgeAt(across, image));
          spokes.join(spokeIndex(cube, corner, axis), spokeIndex(neighbor, across, image));
        }
      }
    }
  }
  const { classOf: vertexOf, count: vertexCount } = corners.classes();
  const { classOf: edgeOf, count: edgeCount } = edges.classes();
  const { classOf: spokeOf, count: spokeCount } = spokes.classes();
  const valence = new Int32Array(edgeCount);
  for (const edge of edgeOf) valence[edge]++;
  return { vertexCount, vertexOf, edgeCount, edgeOf, valence, spokeCount, spokeOf };
}
