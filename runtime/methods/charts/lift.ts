import { componentAt } from "../../cube/components.js";
import { axisOf, FACES, otherAxes, sideOf, type Vector3 } from "../../cube/face.js";
import type { Order } from "../../geometry/field.js";
import { monomialIn, type Series } from "../../kernels/series.js";
import type { Workspace } from "../../kernels/workspace.js";
import type { Atlas } from "./atlas.js";
import { FACE_BASES, FACE_COMPONENTS, faceJump } from "./face-jump.js";
import { expand, LIFT } from "./profiles.js";

/** One face's share of the change that makes K continuous: a profile along its normal, times its jump. */
export interface Lift {
  readonly normal: number;
  readonly order: Order;
  /** As [point][power]. */
  readonly profile: Float64Array;
  readonly jump: Float64Array;
}

/** The lifts that reach a grid, which holds the cube's coordinates plus 1/2. They lie in the workspace. */
export function liftsOf(
  workspace: Workspace,
  atlas: Atlas,
  cube: number,
  grid: readonly Float64Array[],
  order: Order,
): Lift[] {
  const coefficients = new Float64Array(order + 1);
  return FACES.flatMap((face) => {
    const normal = axisOf(face);
    const profile = workspace.allocate(grid[normal].length * (order + 1));
    grid[normal].forEach((t, point) => {
      expand(LIFT, sideOf(face), t, order + 1, coefficients);
      for (let power = 0; power <= order; power++) profile[point * (order + 1) + power] = coefficients[power];
    });
    if (profile.every((value) => value === 0)) return [];
    return [{ normal, order, profile, jump: faceJump(workspace, atlas, cube, face, grid, order) }];
  });
}

/** Adds a lift to `change`, on the part of the grid that starts at x index `first` and has this shape. */
export function addLift(
  series: Series,
  change: Float64Array,
  { normal, order, profile, jump }: Lift,
  first: number,
  shape: Readonly<Vector3>,
): void {
  const tangent = otherAxes(normal);
  const faceBasis = FACE_BASES[order].exponents;
  const facePoints = jump.length / (FACE_COMPONENTS.length * faceBasis.length);
  const alongNormal: Vector3 = [0, 0, 0];
  alongNormal[normal] = order + 1;
  const inFace: Vector3 = [0, 0, 0];
  inFace[tangent[0]] = shape[tangent[1]];
  inFace[tangent[1]] = 1;
  series.basis.exponents.forEach((exponents, monomial) => {
    const factor = {
      values: profile,
      start: first * alongNormal[0] + exponents[normal],
      strides: alongNormal,
    };
    const faceMonomial = monomialIn(faceBasis, 0, exponents[tangent[0]], exponents[tangent[1]]);
    FACE_COMPONENTS.forEach(([p, q], component) => {
      const start = (component * faceBasis.length + faceMonomial) * facePoints + first * inFace[0];
      const target = componentAt(tangent[p], tangent[q]) * series.size + monomial * series.points;
      series.addBroadcast(change, target, shape, factor, { values: jump, start, strides: inFace });
    });
  });
}
