import { CORNERS, cornerSide, farCorner } from "../../cube/corner.js";
import { AXES, otherAxes, type Vector3 } from "../../cube/face.js";
import { addScaled, dot, scaled } from "../../linalg/vector3.js";
import type { Multicube } from "../../topology/multicube.js";
import type { ChartsPlan } from "./plan.js";
import { cubicBetween, type Profile, quinticBetween } from "./profiles.js";
import { type BySide, bySide, type Rates, ratesOf, type Side, sideIndex, sidesOf } from "./sides.js";

/** The polar coordinates of a face's side, from an edge's lower end to its upper. Both ends' charts share it. */
export interface Turn {
  readonly length: Profile;
  readonly angle: Profile;
  readonly twist: Profile;
}

/** A turn, placed in one corner's chart. */
export interface Curve {
  readonly turn: Turn;
  /** The frame in which the turn's coordinates are taken. */
  readonly along: Vector3;
  readonly outward: Vector3;
  readonly inward: Vector3;
  /** The side and its derivative at this corner. */
  readonly vector: Vector3;
  readonly flare: Vector3;
}

/** The eight bent charts of a cube. */
export interface CubeCharts {
  readonly curves: BySide<Curve>;
  /** By corner and axis: how the flare of the face normal to it changes along the edge, in that direction. */
  readonly skews: readonly (readonly Vector3[])[];
}

/** The charts of so many cubes are kept. */
const MOST_KEPT = 512;

/** The length and its two derivatives. The second makes v'' normal to v, which the lifts rely on. */
function lengthJet(side: Side, rates: Rates, sign: number): number[] {
  return [
    side.length,
    sign * rates.length,
    (dot(rates.flare, rates.flare) - rates.length ** 2) / side.length,
  ];
}

function turnBetween(lower: Side, start: Rates, upper: Side, end: Rates): Turn {
  return {
    length: quinticBetween(lengthJet(lower, start, 1), lengthJet(upper, end, -1)),
    angle: cubicBetween([lower.angle, start.angle], [Math.PI - upper.angle, end.angle]),
    twist: cubicBetween([0, start.twist], [lower.twist, -end.twist]),
  };
}

function chartsOf(plan: ChartsPlan, cube: number): CubeCharts {
  const sides = sidesOf(plan, cube);
  const rates = ratesOf(plan, cube, sides);
  const turns: Turn[] = [];
  const curves = bySide((corner, axis, other): Curve => {
    const near = sideIndex(corner, axis, other);
    const far = sideIndex(farCorner(corner, axis), axis, other);
    const { along, outward, inward, vector, twist } = sides[near];
    const { flare } = rates[near];
    if (cornerSide(corner, axis) === 0) {
      turns[near] = turnBetween(sides[near], rates[near], sides[far], rates[far]);
      return { turn: turns[near], along, outward, inward, vector, flare };
    }
    return {
      turn: turns[far],
      along: scaled(-1, along),
      outward: addScaled(scaled(Math.cos(twist), outward), Math.sin(twist), inward),
      inward: addScaled(scaled(Math.cos(twist), inward), -Math.sin(twist), outward),
      vector,
      flare,
    };
  });
  const edgeOf = (corner: number, axis: number): Vector3 =>
    sides[sideIndex(corner, axis, (axis + 1) % 3)].along;
  const lean = (corner: number, axis: number): number =>
    dot(edgeOf(corner, axis), rates[sideIndex(corner, ...otherAxes(axis))].flare);
  const skews = CORNERS.map((corner) =>
    AXES.map((axis) =>
      scaled(-lean(farCorner(corner, axis), axis) - lean(corner, axis), edgeOf(corner, axis)),
    ),
  );
  return { curves, skews };
}

/** A plan with its cubes, read as bent charts. */
export class Atlas {
  private readonly kept = new Map<number, CubeCharts>();

  constructor(
    readonly cubes: Multicube,
    private readonly plan: ChartsPlan,
  ) {}

  chartsOf(cube: number): CubeCharts {
    const charts = this.kept.get(cube) ?? chartsOf(this.plan, cube);
    if (this.kept.size >= MOST_KEPT) this.kept.clear();
    this.kept.set(cube, charts);
    return charts;
  }
}
