import { COMPONENTS, componentAt } from "../../cube/components.js";
import { farCorner } from "../../cube/corner.js";
import { AXES, axisOf, otherAxes, sideOf, type Vector3 } from "../../cube/face.js";
import { axisImage } from "../../cube/rotation.js";
import type { Order } from "../../geometry/field.js";
import { blendCharts, tabulateCharts } from "../../kernels/blend-charts.js";
import { type Basis, basisOf, type Contraction, monomialIn, Series } from "../../kernels/series.js";
import type { Workspace } from "../../kernels/workspace.js";
import { cornerAcross } from "../../topology/multicube.js";
import { type Atlas, fromOrigin, type View } from "./atlas.js";
import { cofactorsOf, scaling } from "./tensors.js";

// In this file a face is t_0 = 0 in a view of its cube, so t_0 grows inward, and t_1 and t_2 lie in the face.

/** The components of a tensor on a face, by its first and second tangent axes. */
export const FACE_COMPONENTS = [
  [0, 0],
  [0, 1],
  [1, 1],
] as const;

/** Series along a face, for each order of a sample. */
export const FACE_BASES: readonly Basis[] = [0, 1, 2].map((order) => basisOf(order, 0));

/** The series of the blend that gives them its first derivatives. */
const BLEND_BASES: readonly Basis[] = [0, 1, 2].map((order) => basisOf(order + 1, 1));

/** The terms for `Series.fromRows` that add `factor` times a component of the blend, or its derivative along an axis, to `out`. */
function take(order: number, out: number, component: number, factor: number, axis?: number): number[] {
  const face = FACE_BASES[order].exponents;
  const blend = BLEND_BASES[order].exponents;
  return face.flatMap((exponents, monomial) => {
    const [x, y, z] = exponents.map((power, other) => (other === axis ? power + 1 : power));
    const from = component * blend.length + monomialIn(blend, x, y, z);
    return [out * face.length + monomial, from, axis === undefined ? factor : factor * (exponents[axis] + 1)];
  });
}

const RESTRICTIONS = FACE_BASES.map((_, order) =>
  Float64Array.from(COMPONENTS.flatMap((c) => take(order, c, c, 1))),
);

/** Gamma_c,ab = (d_a g_cb + d_b g_ca - d_c g_ab) / 2 for tangent a and b, as [ab][c]. */
const CHRISTOFFELS = FACE_BASES.map((_, order) =>
  FACE_COMPONENTS.flatMap(([p, q], ab) =>
    AXES.flatMap((c) => [
      ...take(order, 3 * ab + c, componentAt(c, q + 1), 0.5, p + 1),
      ...take(order, 3 * ab + c, componentAt(c, p + 1), 0.5, q + 1),
      ...take(order, 3 * ab + c, componentAt(p + 1, q + 1), -0.5, c),
    ]),
  ),
).map((terms) => Float64Array.from(terms));

const RAISE_NORMAL: Contraction = FACE_COMPONENTS.flatMap((_, ab) =>
  AXES.map((c) => [ab, 3 * ab + c, componentAt(0, c), 1] as const),
);
const SCALAR = scaling(1);
const TANGENT = scaling(3);

/**
 * Adds the blend's outward extrinsic curvature K_ab = alpha Gamma^0_ab to `sum`, and returns the lapse
 * alpha = (g^00)^(-1/2). With C the cofactors, these are C^0c Gamma_c,ab and det g, over sqrt(C^00 det g).
 */
function addCurvature(
  face: Series,
  sum: Float64Array,
  atlas: Atlas,
  view: View,
  grid: readonly Float64Array[],
  order: Order,
): Float64Array {
  const { workspace, points } = face;
  const tables = tabulateCharts(workspace, atlas.chartsIn(workspace, view, true), grid, order + 1);
  const blend = blendCharts(new Series(workspace, BLEND_BASES[order], points), tables, 0);
  const { cofactors, determinant } = cofactorsOf(face, face.fromRows(6, RESTRICTIONS[order], blend));
  const christoffels = face.fromRows(9, CHRISTOFFELS[order], blend);
  const scale = face.power(face.addProduct(face.zeros(1), SCALAR, cofactors, determinant), -0.5);
  face.addProduct(sum, TANGENT, face.addProduct(face.zeros(3), RAISE_NORMAL, christoffels, cofactors), scale);
  return face.addProduct(face.zeros(1), SCALAR, determinant, scale);
}

/**
 * What the two sides of a face lift from it: each its own lapse times the sum of their outward K in the blend.
 * The result is [side][FACE_COMPONENTS][FACE_BASES][p][q], in the workspace, for the points `p` and `q` of the
 * face's tangent axes. All of it is in this cube's coordinates, and this cube is side 0.
 */
export function faceJumps(
  workspace: Workspace,
  atlas: Atlas,
  slot: number,
  [p, q]: readonly (readonly number[])[],
  order: Order,
): Float64Array {
  const { neighbor, rotation } = atlas.cubes;
  const cube = Math.floor(slot / 6);
  const normal = axisOf(slot % 6);
  const origin = sideOf(slot % 6) === 0 ? 0 : farCorner(0, normal);
  const axes: Vector3 = [normal, ...otherAxes(normal)];
  const across: View = {
    cube: neighbor[slot],
    origin: cornerAcross(atlas.cubes, cube, origin, normal),
    axes: axes.map((axis) => axisImage(rotation[slot], axis)) as Vector3,
  };
  const series = new Series(workspace, FACE_BASES[order], p.length * q.length);
  const jumps = series.zeros(6);
  workspace.scope(() => {
    const grid = [[-0.5], p, q].map((points) => fromOrigin(workspace, points));
    const sum = series.zeros(3);
    const lapses = [{ cube, origin, axes }, across].map((view) =>
      addCurvature(series, sum, atlas, view, grid, order),
    );
    lapses.forEach((lapse, side) => {
      series.addProduct(jumps.subarray(3 * side * series.size), TANGENT, sum, lapse);
    });
  });
  return jumps;
}
