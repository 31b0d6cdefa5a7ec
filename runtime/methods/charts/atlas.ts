import { CORNERS, cornerSide, edgeAt, farCorner } from "../../cube/corner.js";
import { AXES, otherAxes, type Vector3 } from "../../cube/face.js";
import { cross, dot, scaled, unit } from "../../linalg/vector3.js";
import type { Multicube } from "../../topology/multicube.js";
import type { ChartsPlan } from "./plan.js";

/** How a face moves in a corner's chart, on the way along one of its edges to the far corner. */
export interface Turn {
  /** An orthonormal frame: along the edge, away from it in the face, and into the cube. */
  readonly along: Vector3;
  readonly outward: Vector3;
  readonly inward: Vector3;
  /** The angle between the edge and the face's other side, at the corner, and how much it grows. */
  readonly angle: number;
  readonly tilt: number;
  /** How far the face swings into the cube. */
  readonly twist: number;
  /** The length of the other side at the corner, and how much it grows. */
  readonly length: number;
  readonly stretch: number;
  /** Half of the other side at the corner, as a vector. */
  readonly half: Vector3;
}

/** The turns of so many cubes are kept. */
const MOST_KEPT = 512;

function angleBetween(a: Vector3, b: Vector3): number {
  const normal = cross(a, b);
  return Math.atan2(Math.sqrt(dot(normal, normal)), dot(a, b));
}

/** A plan with its cubes, read as the turns of the bent charts. */
export class Atlas {
  private readonly directions: readonly Vector3[];
  private readonly kept = new Map<number, Turn[][][]>();

  constructor(
    readonly cubes: Multicube,
    private readonly plan: ChartsPlan,
  ) {
    this.directions = plan.spokes.map(([x, y, z]) => unit([x, y, z]));
  }

  /** A cube's turns, by corner, the axis of the edge, and the face's other axis. */
  turnsOf(cube: number): Turn[][][] {
    let turns = this.kept.get(cube);
    if (!turns) {
      turns = CORNERS.map((corner) =>
        AXES.map((axis) => {
          const byOther: Turn[] = [];
          for (const other of otherAxes(axis)) byOther[other] = this.turn(cube, corner, axis, other);
          return byOther;
        }),
      );
      if (this.kept.size >= MOST_KEPT) this.kept.clear();
      this.kept.set(cube, turns);
    }
    return turns;
  }

  private turn(cube: number, corner: number, axis: number, other: number): Turn {
    const { directions, plan } = this;
    const { corners, twists } = plan.cubes[cube];
    const near = corners[corner];
    const far = corners[farCorner(corner, axis)];
    const third = 3 - axis - other;
    const along = directions[near[axis]];
    const side = directions[near[other]];
    const normal = unit(cross(along, side));
    const angle = angleBetween(along, side);
    const length = plan.spokes[near[other]][3];
    const twist = twists[edgeAt(corner, axis)][otherAxes(axis).indexOf(third)];
    return {
      along,
      outward: cross(normal, along),
      inward: scaled(Math.sign(dot(normal, directions[near[third]])), normal),
      angle,
      tilt: Math.PI - angleBetween(directions[far[axis]], directions[far[other]]) - angle,
      twist: cornerSide(corner, axis) === 0 ? twist : -twist,
      length,
      stretch: plan.spokes[far[other]][3] - length,
      half: scaled(length / 2, side),
    };
  }
}
