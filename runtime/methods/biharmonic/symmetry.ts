import { COMPONENTS } from "../../cube/components.js";
import { CORNERS } from "../../cube/corner.js";
import { AXES } from "../../cube/face.js";
import {
  axisImage,
  axisSign,
  componentImage,
  cornerImage,
  ROTATIONS,
  type Rotation,
} from "../../cube/rotation.js";
import type { CubeClass } from "./plan.js";

/** The symmetries of the cube that take these corner metrics to themselves. The identity comes first. */
export function ownSymmetries(corners: CubeClass["corners"]): Rotation[] {
  return ROTATIONS.filter((rotation) =>
    COMPONENTS.every((component) => {
      const image = componentImage(rotation, component);
      return CORNERS.every((corner) => {
        return (
          corners[cornerImage(rotation, corner)][image.component] === image.sign * corners[corner][component]
        );
      });
    }),
  );
}

/** A component, with the symmetry and the sign that make it from the first of its orbit. */
export interface OrbitMember {
  readonly component: number;
  readonly rotation: Rotation;
  readonly sign: number;
}

/** Sorts the six components into the sets that a group of symmetries permutes. */
export function componentOrbits(symmetries: readonly Rotation[]): OrbitMember[][] {
  const seen = new Set<number>();
  const orbits = COMPONENTS.map((first) =>
    symmetries
      .map((rotation) => ({ rotation, ...componentImage(rotation, first) }))
      .filter(({ component }) => !seen.has(component) && seen.add(component)),
  );
  return orbits.filter((orbit) => orbit.length > 0);
}

/** An array read in another order: its entry [i][j][k] is sign source[start + (i, j, k) . strides]. */
export interface Strided {
  readonly source: Float64Array;
  readonly start: number;
  readonly strides: readonly number[];
  readonly shape: readonly number[];
  readonly sign: number;
}

/** The function whose value at S x is sign f(x), for f on the n^3 grid and a symmetry S. */
export function turned(source: Float64Array, n: number, rotation: Rotation, sign: number): Strided {
  const strides = [0, 0, 0];
  let start = 0;
  for (const axis of AXES) {
    const stride = axis === 0 ? n * n : axis === 1 ? n : 1;
    strides[axisImage(rotation, axis)] = axisSign(rotation, axis) * stride;
    if (axisSign(rotation, axis) < 0) start += (n - 1) * stride;
  }
  return { source, start, strides, shape: [n, n, n], sign };
}

/** Writes the entries to `target` in C order, or adds them to it. */
export function putStrided(view: Strided, target: Float64Array, add: boolean): void {
  const { source, start, strides, shape, sign } = view;
  const count = shape[2];
  const step = strides[2];
  for (let i = 0, at = 0; i < shape[0]; i++) {
    for (let j = 0; j < shape[1]; j++) {
      // Reading fresh memory before writing it would fault each page twice. Adding 0 turns -0 into 0.
      for (let k = 0, from = start + i * strides[0] + j * strides[1]; k < count; k++, from += step, at++) {
        target[at] = sign * source[from] + (add ? target[at] : 0);
      }
    }
  }
}
