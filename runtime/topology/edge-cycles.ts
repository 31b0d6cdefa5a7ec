import { cornerFace } from "../cube/corner.js";
import { axisImage } from "../cube/rotation.js";
import { cornerAcross, type Multicube } from "./multicube.js";

/** One cube's share of the space round an edge. */
export interface Wedge {
  readonly cube: number;
  /** The corner at the end of the edge from which the walk set out. */
  readonly corner: number;
  /** The axis along which the edge runs. */
  readonly axis: number;
  /** The axis normal to the face by which the walk leaves this cube. */
  readonly exit: number;
}

/** Walks once round the edge that leaves a corner along `axis`. There are as many wedges as its valence. */
export function edgeCycle(cubes: Multicube, cube: number, corner: number, axis: number): Wedge[] {
  const wedges: Wedge[] = [];
  let wedge: Wedge = { cube, corner, axis, exit: (axis + 1) % 3 };
  do {
    wedges.push(wedge);
    const slot = 6 * wedge.cube + cornerFace(wedge.corner, wedge.exit);
    const rotation = cubes.rotation[slot];
    wedge = {
      cube: cubes.neighbor[slot],
      corner: cornerAcross(cubes, wedge.cube, wedge.corner, wedge.exit),
      axis: axisImage(rotation, wedge.axis),
      exit: axisImage(rotation, 3 - wedge.axis - wedge.exit),
    };
  } while (wedge.cube !== cube || wedge.corner !== corner || wedge.axis !== axis);
  return wedges;
}
