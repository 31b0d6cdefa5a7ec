import { CORNERS, cornerSide, farCorner } from "../../cube/corner.js";
import { AXES, type Vector3 } from "../../cube/face.js";
import { type ChartTables, RECORD } from "../../kernels/blend-charts.js";
import type { Workspace } from "../../kernels/workspace.js";
import type { Atlas, CubeCharts, Curve } from "./atlas.js";
import { BUMP, BUMP_HEIGHT, expand, MOST_POWERS, STEP, WEIGHT } from "./profiles.js";
import { sideIndex } from "./sides.js";
import { expandTurn } from "./turn.js";

/** Coordinates t in [0, 1]^3 on a cube: t_i is the distance from `origin` along the cube's axis `axes[i]`. */
export interface View {
  readonly cube: number;
  readonly origin: number;
  readonly axes: Readonly<Vector3>;
}

const weight = new Float64Array(MOST_POWERS);
const bump = new Float64Array(MOST_POWERS);
const step = new Float64Array(MOST_POWERS);
const turned = new Float64Array(3 * MOST_POWERS);
const vectors = new Float64Array(3 * MOST_POWERS);

/** The records of one axis of a view. The charts are numbered as the view's own corners. */
class AxisTable {
  constructor(
    readonly values: Float64Array,
    private readonly charts: CubeCharts,
    /** The cube's corner for each chart. */
    private readonly corners: readonly number[],
    private readonly axes: Readonly<Vector3>,
    private readonly i: number,
    private readonly powers: number,
  ) {}

  private startOf(point: number, chart: number): number {
    return ((point * this.corners.length + chart) >> 1) * this.powers * RECORD.size + (chart & 1);
  }

  /** Writes the series in `vectors` at `start`, and its derivative beside it. */
  private writeVectors(start: number): void {
    const { values } = this;
    for (let power = 0; power < this.powers; power++) {
      const at = start + power * RECORD.size;
      for (let m = 0; m < 3; m++) {
        values[at + 2 * m] = vectors[3 * power + m];
        values[at + RECORD.derivative + 2 * m] = (power + 1) * vectors[3 * power + 3 + m];
      }
    }
  }

  /** The weight, the bump, the distance and the skew, for the charts on one side. */
  writeProfiles(point: number, t: number, side: number): void {
    const { values, powers, corners, i } = this;
    expand(WEIGHT, side, t, powers, weight);
    expand(BUMP, side, t, powers, bump);
    expand(STEP, side, t, powers + 1, step);
    for (let chart = 0; chart < corners.length; chart++) {
      if (cornerSide(chart, i) !== side) continue;
      const start = this.startOf(point, chart);
      for (let power = 0; power < powers; power++) {
        values[start + power * RECORD.size + RECORD.weight] = weight[power];
        values[start + power * RECORD.size + RECORD.bump] = Math.sqrt(BUMP_HEIGHT) * bump[power];
      }
      values[start + RECORD.distance] = side === 0 ? t : 1 - t;
      values[start + RECORD.slope] = 1 - 2 * side;
      if (powers > 1) values[start + RECORD.size + RECORD.distance] = 1 - 2 * side;
      const skew = this.charts.skews[corners[chart]][this.axes[i]];
      for (let power = 0; power <= powers; power++)
        for (let m = 0; m < 3; m++) vectors[3 * power + m] = step[power] * skew[m];
      this.writeVectors(start + RECORD.skew);
    }
  }

  /** V = v - (v(0) + u v'(0)) / 2, from the turn in `turned`. The face's other edge holds the other half. */
  private writeCurve(start: number, curve: Curve, t: number, side: number): void {
    const { along, outward, inward, vector, flare } = curve;
    for (let m = 0; m < 3; m++) {
      for (let at = 0; at <= 3 * this.powers; at += 3)
        vectors[at + m] = turned[at] * along[m] + turned[at + 1] * outward[m] + turned[at + 2] * inward[m];
      vectors[m] -= (vector[m] + (side === 0 ? t : 1 - t) * flare[m]) / 2;
      vectors[3 + m] -= (0.5 - side) * flare[m];
    }
    this.writeVectors(start);
  }

  /** The curves toward axis i + `ahead`, for the two ends of each edge. */
  writeCurves(point: number, t: number, ahead: number, place: number): void {
    const { corners, axes, i } = this;
    const axis = axes[i];
    const other = axes[(i + ahead) % 3];
    for (let chart = 0; chart < corners.length; chart++) {
      if (cornerSide(chart, i) === 1) continue;
      const near = this.charts.curves[sideIndex(corners[chart], axis, other)];
      expandTurn(near.turn, cornerSide(corners[chart], axis), t, this.powers + 1, turned);
      this.writeCurve(this.startOf(point, chart) + place, near, t, 0);
      const far = farCorner(chart, i);
      if (far >= corners.length) continue;
      const curve = this.charts.curves[sideIndex(corners[far], axis, other)];
      this.writeCurve(this.startOf(point, far) + place, curve, t, 1);
    }
  }
}

/**
 * Tabulates the functions of one coordinate from which `blendCharts` builds the blend and its derivatives
 * up to `degree`. On the face t_0 = 0 the four charts of the opposite face are left out, since their weights
 * vanish there with two derivatives.
 */
export function tabulateCharts(
  workspace: Workspace,
  atlas: Atlas,
  { cube, origin, axes }: View,
  grid: readonly Float64Array[],
  degree: number,
): ChartTables {
  const charts = atlas.chartsOf(cube);
  const powers = degree + 1;
  const pairs = grid[0].length === 1 && grid[0][0] === 0 ? 2 : 4;
  const corners = CORNERS.slice(0, 2 * pairs).map((chart) =>
    axes.reduce((corner, axis, i) => (cornerSide(chart, i) === 0 ? corner : farCorner(corner, axis)), origin),
  );
  const tables = AXES.map((i) => {
    const values = workspace.allocate(grid[i].length * pairs * powers * RECORD.size);
    const table = new AxisTable(values, charts, corners, axes, i, powers);
    for (let point = 0; point < grid[i].length; point++) {
      const t = grid[i][point];
      table.writeProfiles(point, t, 0);
      table.writeProfiles(point, t, 1);
      table.writeCurves(point, t, 1, RECORD.nextCurve);
      table.writeCurves(point, t, 2, RECORD.lastCurve);
    }
    return values;
  });
  return { pairs, powers, axes: tables };
}
