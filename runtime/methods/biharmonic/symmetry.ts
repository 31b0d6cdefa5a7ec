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

/** Adds factor source[start + i strides[0] + j strides[1] + k strides[2]] to target[i][j][k]. */
export function addStrided(
  source: Float64Array,
  start: number,
  strides: readonly number[],
  factor: number,
  target: Float64Array,
  shape: readonly number[],
): void {
  const [nx, ny, nz] = shape;
  const [alongX, alongY, alongZ] = strides;
  for (let i = 0, at = 0; i < nx; i++) {
    for (let j = 0; j < ny; j++) {
      let from = start + i * alongX + j * alongY;
      for (let k = 0; k < nz; k++, from += alongZ) target[at++] += factor * source[from];
    }
  }
}

/** Adds factor f(x) to the target at S x, for a function f on the n^3 grid and a symmetry S. */
export function addTurned(
  source: Float64Array,
  n: number,
  rotation: Rotation,
  factor: number,
  target: Float64Array,
): void {
  const strides = [0, 0, 0];
  let start = 0;
  for (const axis of AXES) {
    const stride = axis === 0 ? n * n : axis === 1 ? n : 1;
    strides[axisImage(rotation, axis)] = axisSign(rotation, axis) * stride;
    if (axisSign(rotation, axis) < 0) start += (n - 1) * stride;
  }
  addStrided(source, start, strides, factor, target, [n, n, n]);
}
