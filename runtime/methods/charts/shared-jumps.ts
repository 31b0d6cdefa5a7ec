import { axisOf, otherAxes, type Vector3 } from "../../cube/face.js";
import { axisImage, axisSign, IDENTITY } from "../../cube/rotation.js";
import type { Order, ProductGrid } from "../../geometry/field.js";
import type { Workspace } from "../../kernels/workspace.js";
import { partnerSlot } from "../../topology/multicube.js";
import type { Atlas } from "./atlas.js";
import { faceJumps } from "./face-jump.js";

/** One side's share of `faceJumps`, and how to read it from that side. */
export interface Jump {
  /** [FACE_COMPONENTS][FACE_BASES][p][q], in the workspace. */
  readonly values: Float64Array;
  /** For each of p and q, this cube's axis, and -1 if it runs the other way. */
  readonly axes: readonly number[];
  readonly signs: readonly number[];
  /** The place in [p][q] of the grid's first point, and the step along each of this cube's axes. */
  readonly start: number;
  readonly strides: Readonly<Vector3>;
}

/** A jump that was worked out together with its partner, and has not been asked for yet. */
interface Waiting {
  readonly order: Order;
  readonly points: readonly (readonly number[])[];
  readonly values: Float64Array;
}

/** The most doubles that wait, and the most grids that do for one face. */
const MOST_WAITING = 2 ** 22;
const MOST_GRIDS = 8;

function isSame(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((x, at) => x === b[at]);
}

/**
 * The two sides of a face need the same curvatures, which are most of a sample's cost. They are always worked
 * out as the lower slot sees them, so a value does not depend on whether it was found waiting.
 */
export class SharedJumps {
  private readonly waiting = new Map<number, Waiting[]>();
  private size = 0;

  constructor(private readonly atlas: Atlas) {}

  jumpAt(workspace: Workspace, slot: number, grid: ProductGrid, order: Order): Jump {
    const { cubes } = this.atlas;
    const lower = Math.min(slot, partnerSlot(cubes, slot));
    const rotation = slot === lower ? IDENTITY : cubes.rotation[lower];
    const tangents = otherAxes(axisOf(lower % 6));
    const axes = tangents.map((axis) => axisImage(rotation, axis));
    const signs = tangents.map((axis) => axisSign(rotation, axis));
    const strides: Vector3 = [0, 0, 0];
    const points: number[][] = [[], []];
    let start = 0;
    axes.forEach((axis, k) => {
      const last = grid[axis].length - 1;
      for (let at = 0; at <= last; at++)
        points[k].push(signs[k] > 0 ? grid[axis][at] : -grid[axis][last - at]);
      strides[axis] = signs[k] * (k === 0 ? grid[axes[1]].length : 1);
      if (signs[k] < 0) start -= last * strides[axis];
    });
    return { values: this.valuesAt(workspace, slot, points, order), axes, signs, start, strides };
  }

  private valuesAt(workspace: Workspace, slot: number, points: number[][], order: Order): Float64Array {
    const own = this.waiting.get(slot) ?? [];
    const found = own.findIndex(
      (each) => each.order === order && each.points.every((axis, k) => isSame(axis, points[k])),
    );
    if (found >= 0) return workspace.copy(this.release(own, found));
    const partner = partnerSlot(this.atlas.cubes, slot);
    const both = faceJumps(workspace, this.atlas, Math.min(slot, partner), points, order);
    const halves = [both.subarray(0, both.length / 2), both.subarray(both.length / 2)];
    if (partner < slot) halves.reverse();
    this.leave(partner, { order, points, values: halves[1].slice() });
    return halves[0];
  }

  private release(list: Waiting[], at: number): Float64Array {
    const [{ values }] = list.splice(at, 1);
    this.size -= values.length;
    return values;
  }

  private leave(slot: number, jump: Waiting): void {
    if (this.size > MOST_WAITING) {
      this.waiting.clear();
      this.size = 0;
    }
    const list = this.waiting.get(slot) ?? [];
    if (list.length === MOST_GRIDS) this.release(list, 0);
    list.push(jump);
    this.waiting.set(slot, list);
    this.size += jump.values.length;
  }
}
