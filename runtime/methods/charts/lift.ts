import { componentAt } from "../../cube/components.js";
import { axisOf, sideOf, type Vector3 } from "../../cube/face.js";
import type { Order } from "../../geometry/field.js";
import { monomialIn, type Series } from "../../kernels/series.js";
import type { Workspace } from "../../kernels/workspace.js";
import { FACE_BASES, FACE_COMPONENTS } from "./face-jump.js";
import { expand, LIFT } from "./profiles.js";
import type { Jump } from "./shared-jumps.js";

/** One face's share of the change that makes K continuous: a profile along its normal, times its jump. */
export interface Lift {
  readonly face: number;
  readonly order: Order;
  readonly profile: Float64Array;
  readonly jump: Jump;
}

const coefficients = new Float64Array(3);

/** A face's profile at these points of its normal axis, as [point][power], unless it is zero at all of them. */
export function liftProfile(
  workspace: Workspace,
  face: number,
  distances: Float64Array,
  order: Order,
): Float64Array | undefined {
  const profile = workspace.allocate(distances.length * (order + 1));
  let reaches = false;
  for (let point = 0; point < distances.length; point++) {
    expand(LIFT, sideOf(face), distances[point], order + 1, coefficients);
    for (let power = 0; power <= order; power++) {
      profile[point * (order + 1) + power] = coefficients[power];
      reaches ||= coefficients[power] !== 0;
    }
  }
  return reaches ? profile : undefined;
}

/** Adds a lift to `change`, on the part of the grid that starts at x index `first` and has this shape. */
export function addLift(
  series: Series,
  change: Float64Array,
  { face, order, profile, jump }: Lift,
  first: number,
  shape: Readonly<Vector3>,
): void {
  const { values, axes, signs, strides } = jump;
  const normal = axisOf(face);
  const faceBasis = FACE_BASES[order].exponents;
  const facePoints = values.length / (FACE_COMPONENTS.length * faceBasis.length);
  const alongNormal: Vector3 = [0, 0, 0];
  alongNormal[normal] = order + 1;
  series.basis.exponents.forEach((exponents, monomial) => {
    const factor = {
      values: profile,
      start: first * alongNormal[0] + exponents[normal],
      strides: alongNormal,
    };
    const faceMonomial = monomialIn(faceBasis, 0, exponents[axes[0]], exponents[axes[1]]);
    const sign = (exponents[axes[0]] === 1 ? signs[0] : 1) * (exponents[axes[1]] === 1 ? signs[1] : 1);
    FACE_COMPONENTS.forEach((pair, component) => {
      const start =
        (component * faceBasis.length + faceMonomial) * facePoints + jump.start + first * strides[0];
      const target = componentAt(axes[pair[0]], axes[pair[1]]) * series.size + monomial * series.points;
      series.addBroadcast(
        change,
        target,
        shape,
        factor,
        { values, start, strides },
        sign * signs[pair[0]] * signs[pair[1]],
      );
    });
  });
}
