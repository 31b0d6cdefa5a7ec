import { CORNERS, cornerSign, edgeAt, farCorner } from "../../cube/corner.js";
import { AXES, otherAxes, type Vector3 } from "../../cube/face.js";
import { addScaled, cross, dot, scaled, unit } from "../../linalg/vector3.js";
import type { ChartsPlan } from "./plan.js";

/**
 * In a corner's chart, the side of a face, as seen from the face's other edge there. As the face moves along
 * that edge, its side is v = length (cos(angle) along + sin(angle) (cos(twist) outward + sin(twist) inward)).
 */
export interface Side {
  /** An orthonormal frame: along the edge, away from it in the face, and into the cube. */
  readonly along: Vector3;
  readonly outward: Vector3;
  readonly inward: Vector3;
  /** v at the corner. */
  readonly vector: Vector3;
  readonly length: number;
  readonly angle: number;
  /** How far the face has swung at the other end of the edge. */
  readonly twist: number;
}

/** How a side starts to move: v' at the corner, and the same in the three polar coordinates. */
export interface Rates {
  readonly flare: Vector3;
  readonly length: number;
  readonly angle: number;
  readonly twist: number;
}

/** One item for each corner of a cube, each edge there, and each of that edge's two faces. */
export type BySide<Item> = readonly Item[];

/** The place of the side along `other`, as seen from the edge along `axis`. */
export function sideIndex(corner: number, axis: number, other: number): number {
  return 6 * corner + 2 * axis + (other > 3 - axis - other ? 1 : 0);
}

const SIDES = CORNERS.flatMap((corner) =>
  AXES.flatMap((axis) => otherAxes(axis).map((other) => ({ corner, axis, other }))),
);

export function bySide<Item>(make: (corner: number, axis: number, other: number) => Item): BySide<Item> {
  return SIDES.map(({ corner, axis, other }) => make(corner, axis, other));
}

export function sidesOf({ spokes, cubes }: ChartsPlan, cube: number): BySide<Side> {
  const { corners, twists } = cubes[cube];
  const directions = corners.map((three) =>
    three.map((spoke) => unit([spokes[spoke][0], spokes[spoke][1], spokes[spoke][2]])),
  );
  return bySide((corner, axis, other) => {
    const third = 3 - axis - other;
    const along = directions[corner][axis];
    const direction = directions[corner][other];
    const normal = unit(cross(along, direction));
    const outward = cross(normal, along);
    const length = spokes[corners[corner][other]][3];
    return {
      along,
      outward,
      inward: scaled(Math.sign(dot(normal, directions[corner][third])), normal),
      vector: scaled(length, direction),
      length,
      angle: Math.atan2(dot(direction, outward), dot(direction, along)),
      twist: -cornerSign(corner, axis) * twists[edgeAt(corner, axis)][otherAxes(axis).indexOf(third)],
    };
  });
}

/** How far a side moves in all, given the side at the other end of the edge. */
function chordOf({ along, outward, inward, vector, twist }: Side, far: Side): Vector3 {
  const radial = addScaled(scaled(Math.cos(twist), outward), Math.sin(twist), inward);
  const end = addScaled(scaled(-Math.cos(far.angle), along), Math.sin(far.angle), radial);
  return addScaled(scaled(far.length, end), -1, vector);
}

/**
 * The two sides of a face at a corner must start to move alike, since both give the chart's mixed derivative
 * there. Their flare is the mean of their two chords, which agree when the face is bilinear.
 */
export function ratesOf({ spokes, cubes }: ChartsPlan, cube: number, sides: BySide<Side>): BySide<Rates> {
  const chords = bySide((corner, axis, other) =>
    chordOf(sides[sideIndex(corner, axis, other)], sides[sideIndex(farCorner(corner, axis), axis, other)]),
  );
  return bySide((corner, axis, other) => {
    const at = sideIndex(corner, axis, other);
    const { along, outward, inward, length, angle } = sides[at];
    const three = cubes[cube].corners[corner];
    const share = Math.min(spokes[three[axis]][4], spokes[three[other]][4]);
    const flare = scaled(share / 2, addScaled(chords[at], 1, chords[sideIndex(corner, other, axis)]));
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    return {
      flare,
      length: cos * dot(flare, along) + sin * dot(flare, outward),
      angle: (cos * dot(flare, outward) - sin * dot(flare, along)) / length,
      twist: dot(flare, inward) / (length * sin),
    };
  });
}
