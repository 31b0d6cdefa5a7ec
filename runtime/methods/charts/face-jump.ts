import { COMPONENTS, componentAt } from "../../cube/components.js";
import { farCorner } from "../../cube/corner.js";
import { AXES, axisOf, otherAxes, sideOf, type Vector3 } from "../../cube/face.js";
import { axisImage } from "../../cube/rotation.js";
import type { Order } from "../../geometry/field.js";
import { blendCharts, tabulateCharts } from "../../kernels/blend-charts.js";
import { type Basis, basisOf, type Contraction, monomialIn, Series } from "../../kernels/series.js";
import type { Workspace } from "../../kernels/workspace.js";
import { cornerAcross } from "../../topology/multicube.js";
import type { Atlas, View } from "./atlas.js";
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
 * What a cube lifts from a face: its lapse times the sum of the two sides' outward K in the blend. `grid`
 * holds the cube's coordinates plus 1/2. The result is [FACE_COMPONENTS][FACE_BASES][p][q], in the workspace.
 */
export function faceJump(
  workspace: Workspace,
  atlas: Atlas,
  cube: number,
  face: number,
  grid: readonly Float64Array[],
  order: Order,
): Float64Array {
  const { cubes } = atlas;
  const normal = axisOf(face);
  const [p, q] = otherAxes(normal);
  const rotation = cubes.rotation[6 * cube + face];
  const origin = sideOf(face) === 0 ? 0 : farCorner(0, normal);
  const axes: Vector3 = [normal, p, q];
  const across: View = {
    cube: cubes.neighbor[6 * cube + face],
    origin: cornerAcross(cubes, cube, origin, normal),
    axes: [axisImage(rotation, normal), axisImage(rotation, p), axisImage(rotation, q)],
  };
  const onFace = [workspace.allocate(1), grid[p], grid[q]];
  const series = new Series(workspace, FACE_BASES[order], grid[p].length * grid[q].length);
  const jump = series.zeros(3);
  workspace.scope(() => {
    const sum = series.zeros(3);
    workspace.scope(() => addCurvature(series, sum, atlas, across, onFace, order));
    const lapse = addCurvature(series, sum, atlas, { cube, origin, axes }, onFace, order);
    series.addProduct(jump, TANGENT, sum, lapse);
  });
  return jump;
}
