import { cornerSide, farCorner } from "../../cube/corner.js";
import { AXES, type Vector3 } from "../../cube/face.js";
import { type ChartTables, RECORD } from "../../kernels/blend-charts.js";
import type { Workspace } from "../../kernels/workspace.js";
import type { Atlas, Turn } from "./atlas.js";
import { expandCurve } from "./curve.js";
import { BUMP, BUMP_HEIGHT, expand, MOST_POWERS, STRETCH, TURN, WEIGHT } from "./profiles.js";

/** Coordinates t in [0, 1]^3 on a cube: t_i is the distance from `origin` along the cube's axis `axes[i]`. */
export interface View {
  readonly cube: number;
  readonly origin: number;
  readonly axes: Readonly<Vector3>;
}

/** The profiles at one coordinate, for the charts on one side, with one more coefficient than the tables keep. */
class Profiles {
  readonly turned: Float64Array;
  readonly stretched: Float64Array;
  readonly weight: Float64Array;
  readonly bump: Float64Array;
  distance = 0;

  constructor(
    readonly powers: number,
    readonly side: number,
  ) {
    this.turned = new Float64Array(powers + 1);
    this.stretched = new Float64Array(powers + 1);
    this.weight = new Float64Array(powers);
    this.bump = new Float64Array(powers);
  }

  moveTo(t: number): void {
    expand(TURN, this.side, t, this.turned);
    expand(STRETCH, this.side, t, this.stretched);
    expand(WEIGHT, this.side, t, this.weight);
    expand(BUMP, this.side, t, this.bump);
    this.distance = this.side === 0 ? t : 1 - t;
  }
}

const PROFILES = Array.from({ length: MOST_POWERS }, (_, powers) =>
  [0, 1].map((side) => new Profiles(powers, side)),
);
const curve = new Float64Array(3 * MOST_POWERS);

function writeProfiles(table: Float64Array, start: number, profiles: Profiles): void {
  const slope = 1 - 2 * profiles.side;
  for (let power = 0; power < profiles.powers; power++) {
    table[start + power * RECORD.size + RECORD.weight] = profiles.weight[power];
    table[start + power * RECORD.size + RECORD.bump] = Math.sqrt(BUMP_HEIGHT) * profiles.bump[power];
  }
  table[start + RECORD.distance] = profiles.distance;
  table[start + RECORD.slope] = slope;
  if (profiles.powers > 1) table[start + RECORD.size + RECORD.distance] = slope;
}

function writeCurve(table: Float64Array, start: number, turn: Turn, profiles: Profiles): void {
  expandCurve(turn, profiles.turned, profiles.stretched, curve);
  for (let power = 0; power < profiles.powers; power++) {
    for (let m = 0; m < 3; m++) {
      const at = start + power * RECORD.size + 2 * m;
      table[at + RECORD.curves] = curve[3 * power + m];
      table[at + RECORD.rates] = (power + 1) * curve[3 * power + 3 + m];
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
  grid: readonly ArrayLike<number>[],
  degree: number,
): ChartTables {
  const turns = atlas.turnsOf(cube);
  const powers = degree + 1;
  const sides = PROFILES[powers];
  const charts = grid[0].length === 1 && grid[0][0] === 0 ? 4 : 8;
  const pair = powers * RECORD.size;
  const tables = AXES.map((i) => {
    const table = workspace.allocate((grid[i].length * pair * charts) / 2);
    for (let point = 0; point < grid[i].length; point++) {
      for (const profiles of sides) profiles.moveTo(grid[i][point]);
      for (let chart = 0; chart < charts; chart++) {
        let corner = origin;
        for (let k = 0; k < 3; k++) if (cornerSide(chart, k) === 1) corner = farCorner(corner, axes[k]);
        const profiles = sides[cornerSide(chart, i)];
        const start = ((point * charts + chart) >> 1) * pair + (chart & 1);
        writeProfiles(table, start, profiles);
        writeCurve(table, start, turns[corner][axes[i]][axes[(i + 1) % 3]], profiles);
        writeCurve(table, start + 6, turns[corner][axes[i]][axes[(i + 2) % 3]], profiles);
      }
    }
    return table;
  });
  return { pairs: charts / 2, powers, axes: tables };
}
