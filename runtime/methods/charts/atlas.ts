import { CORNERS, cornerSide, farCorner } from "../../cube/corner.js";
import { AXES, otherAxes, type Vector3 } from "../../cube/face.js";
import { type ChartPairs, CURVE_SIZE, EDGE_SIZE } from "../../kernels/blend-charts.js";
import type { Workspace } from "../../kernels/workspace.js";
import { dot, scaled } from "../../linalg/vector3.js";
import type { Multicube } from "../../topology/multicube.js";
import type { ChartsPlan } from "./plan.js";
import { BUMP, BUMP_HEIGHT, cubicBetween, quinticBetween, STEP, WEIGHT } from "./profiles.js";
import { bySide, type Rates, ratesOf, type Side, sideIndex, sidesOf } from "./sides.js";

/** Coordinates t in [0, 1]^3 on a cube: t_i is the distance from `origin` along the cube's axis `axes[i]`. */
export interface View {
  readonly cube: number;
  readonly origin: number;
  readonly axes: Readonly<Vector3>;
}

/** A cube's own coordinates as distances from its lower face, in the workspace. */
export function fromOrigin(workspace: Workspace, points: ArrayLike<number>): Float64Array {
  const distances = workspace.allocate(points.length);
  for (let at = 0; at < points.length; at++) distances[at] = points[at] + 0.5;
  return distances;
}

/** The eight bent charts of a cube, in the kernel's terms. */
interface CubeCharts {
  /** By `sideIndex`. */
  readonly curves: Float64Array;
  /** Vectors, by corner and axis. */
  readonly skews: Float64Array;
}

/** The charts of so many cubes are kept. */
const MOST_KEPT = 1024;

const PROFILES = Float64Array.from(
  [...WEIGHT, ...BUMP.map((term) => Math.sqrt(BUMP_HEIGHT) * term), ...STEP].flatMap((term) => [term, term]),
);

/** The length and its two derivatives. The second makes v'' normal to v, which the lifts rely on. */
function lengthJet({ length }: Side, rates: Rates, sign: number): number[] {
  return [length, sign * rates.length, (dot(rates.flare, rates.flare) - rates.length ** 2) / length];
}

/** A side's way along an edge. The chart at the far end has the same curve, up to a rigid motion. */
function curveBetween(near: Side, start: Rates, far: Side, end: Rates): number[] {
  return quinticBetween(lengthJet(near, start, 1), lengthJet(far, end, -1)).concat(
    cubicBetween([near.angle, start.angle], [Math.PI - far.angle, end.angle]),
    cubicBetween([0, start.twist], [near.twist, -end.twist]),
    near.along,
    near.outward,
    near.inward,
    near.vector,
    start.flare,
  );
}

function chartsOf(plan: ChartsPlan, cube: number): CubeCharts {
  const sides = sidesOf(plan, cube);
  const rates = ratesOf(plan, cube, sides);
  const curves = new Float64Array(sides.length * CURVE_SIZE);
  bySide((corner, axis, other) => {
    const near = sideIndex(corner, axis, other);
    const far = sideIndex(farCorner(corner, axis), axis, other);
    curves.set(curveBetween(sides[near], rates[near], sides[far], rates[far]), near * CURVE_SIZE);
  });
  // An edge's skew makes its two ends agree on how far the flare of the faces across it leans along it.
  const edgeOf = (corner: number, axis: number): Vector3 =>
    sides[sideIndex(corner, axis, (axis + 1) % 3)].along;
  const lean = (corner: number, axis: number): number =>
    dot(edgeOf(corner, axis), rates[sideIndex(corner, otherAxes(axis)[0], otherAxes(axis)[1])].flare);
  const skews = new Float64Array(9 * CORNERS.length);
  for (const corner of CORNERS) {
    for (const axis of AXES) {
      const change = -lean(farCorner(corner, axis), axis) - lean(corner, axis);
      skews.set(scaled(change, edgeOf(corner, axis)), 9 * corner + 3 * axis);
    }
  }
  return { curves, skews };
}

/** Copies numbers to every second place. */
function interleave(out: Float64Array, at: number, source: Float64Array, item: number, size: number): void {
  for (let k = 0; k < size; k++) out[at + 2 * k] = source[item * size + k];
}

/** A plan with its cubes, read as bent charts. */
export class Atlas {
  private readonly kept = new Map<number, CubeCharts>();

  constructor(
    readonly cubes: Multicube,
    private readonly plan: ChartsPlan,
  ) {}

  /**
   * A cube's charts as seen in a view, in the workspace. For points on the face t_0 = 0 the four of the
   * opposite face may be left out, since their weights vanish there with two derivatives.
   */
  chartsIn(workspace: Workspace, { cube, origin, axes }: View, onFace: boolean): ChartPairs {
    const { curves, skews } = this.chartsOf(cube);
    const pairs = onFace ? 2 : 4;
    const edges = workspace.allocate(6 * pairs * EDGE_SIZE);
    for (let chart = 0; chart < 2 * pairs; chart++) {
      let corner = origin;
      for (let i = 0; i < 3; i++) if (cornerSide(chart, i) === 1) corner = farCorner(corner, axes[i]);
      for (let i = 0; i < 3; i++) {
        const at = 2 * (i * pairs + (chart >> 1)) * EDGE_SIZE + (chart & 1);
        edges[at] = 1 - 2 * cornerSide(chart, i);
        interleave(edges, at + 2, skews, 3 * corner + axes[i], 3);
        interleave(edges, at + 8, curves, sideIndex(corner, axes[i], axes[(i + 1) % 3]), CURVE_SIZE);
        interleave(
          edges,
          at + 8 + 2 * CURVE_SIZE,
          curves,
          sideIndex(corner, axes[i], axes[(i + 2) % 3]),
          CURVE_SIZE,
        );
      }
    }
    return { pairs, profiles: workspace.copy(PROFILES), edges };
  }

  private chartsOf(cube: number): CubeCharts {
    const known = this.kept.get(cube);
    if (known) return known;
    if (this.kept.size >= MOST_KEPT) this.kept.clear();
    const charts = chartsOf(this.plan, cube);
    this.kept.set(cube, charts);
    return charts;
  }
}
