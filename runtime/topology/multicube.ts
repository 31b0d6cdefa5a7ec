import { cornerFace, farCorner } from "../cube/corner.js";
import { axisImage, cornerImage, inverse, partnerFace, type Rotation } from "../cube/rotation.js";

/**
 * Cubes with every face glued. Face f of cube A is slot 6 A + f. It meets face g of cube B through
 * x_B = C x_A + n_g, and since C n_f = -n_g, the rotation C fixes g.
 */
export interface Multicube {
  readonly size: number;
  /** B, by slot. */
  readonly neighbor: Int32Array;
  /** C, by slot. */
  readonly rotation: Uint8Array;
}

/** Cubes whose faces are all still free: their neighbour is -1. */
export function ungluedCubes(size: number): Multicube {
  return { size, neighbor: new Int32Array(6 * size).fill(-1), rotation: new Uint8Array(6 * size) };
}

/** Glues a face and, with the inverse rotation, its partner. */
export function glue(
  cubes: Multicube,
  cube: number,
  face: number,
  neighbor: number,
  rotation: Rotation,
): void {
  const far = 6 * neighbor + partnerFace(rotation, face);
  cubes.neighbor[6 * cube + face] = neighbor;
  cubes.rotation[6 * cube + face] = rotation;
  cubes.neighbor[far] = cube;
  cubes.rotation[far] = inverse(rotation);
}

/** The face across a face. */
export function neighborFace(cubes: Multicube, cube: number, face: number): number {
  return partnerFace(cubes.rotation[6 * cube + face], face);
}

/** The slot across a slot. */
export function partnerSlot(cubes: Multicube, slot: number): number {
  return 6 * cubes.neighbor[slot] + partnerFace(cubes.rotation[slot], slot % 6);
}

/** The corner of the neighbour that lies on `corner`, across the face there that is normal to `axis`. */
export function cornerAcross(cubes: Multicube, cube: number, corner: number, axis: number): number {
  const rotation = cubes.rotation[6 * cube + cornerFace(corner, axis)];
  return farCorner(cornerImage(rotation, corner), axisImage(rotation, axis));
}
