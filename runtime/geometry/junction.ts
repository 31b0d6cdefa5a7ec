import { FACES } from "../cube/face.js";
import type { FaceMap, Manifold } from "../topology/manifold.js";
import { neighborFace } from "../topology/multicube.js";
import type { FaceGeometry } from "./extrinsic-curvature.js";
import { type Crossing, compare, crossingOf, type Difference, facePoint } from "./face-comparison.js";
import type { WorstPoint } from "./metric.js";

/** A difference across all faces: the root mean square of its four tangential components, and its peak. */
export interface Jump {
  readonly rms: number;
  readonly worst: WorstPoint;
}

/** Israel's junction conditions: the induced metrics agree, and the outward extrinsic curvatures cancel. */
export interface Junction {
  readonly metric: Jump;
  readonly curvature: Jump;
  /** The root mean square of K itself. */
  readonly k: number;
}

/** All the glued faces that join the same two variants in the same way, and so have the same jumps. */
interface Meeting {
  readonly slot: number;
  /** The two faces, as 6 variant + face. */
  readonly near: number;
  readonly far: number;
  count: number;
}

function meetingsOf({ cubes, faceMaps }: Manifold, variantOf: (cube: number) => number): Meeting[] {
  const byMap = new Map<FaceMap, Map<string, Meeting>>();
  faceMaps.forEach((map, slot) => {
    const [cube, face] = [Math.floor(slot / 6), slot % 6];
    const near = 6 * variantOf(cube) + face;
    const far = 6 * variantOf(cubes.neighbor[slot]) + neighborFace(cubes, cube, face);
    const known = byMap.get(map) ?? new Map<string, Meeting>();
    const meeting = known.get(`${near} ${far}`) ?? { slot, near, far, count: 0 };
    meeting.count++;
    byMap.set(map, known.set(`${near} ${far}`, meeting));
  });
  return [...byMap.values()].flatMap((known) => [...known.values()]);
}

/** Adds up one kind of difference over the meetings. */
class Tally {
  private squares = 0;
  private worst: WorstPoint | undefined;

  constructor(private readonly points: Float64Array) {}

  add({ slot, count }: Meeting, { squares, largest, where }: Difference): void {
    this.squares += count * squares;
    if (this.worst && largest <= this.worst.size) return;
    const point = facePoint(slot % 6, this.points, where);
    this.worst = { cube: Math.floor(slot / 6), face: slot % 6, point, size: largest };
  }

  total(faces: number): Jump {
    return {
      rms: Math.sqrt(this.squares / (4 * faces * this.points.length ** 2)),
      worst: this.worst as WorstPoint,
    };
  }
}

/**
 * Compares the two sides of every face, through the generated face maps, on `points` x `points`, which must
 * be exactly symmetric about 0. `geometryOf` is asked for one cube of each variant, and a face is dropped once
 * it has met all its partners, so memory does not grow with the number of like cubes.
 */
export function measureJunction(
  manifold: Manifold,
  variantOf: (cube: number) => number,
  points: Float64Array,
  geometryOf: (cube: number) => readonly FaceGeometry[],
): Junction {
  const waiting = new Map<number, Set<Meeting>>();
  for (const meeting of meetingsOf(manifold, variantOf)) {
    for (const side of [meeting.near, meeting.far])
      waiting.set(side, (waiting.get(side) ?? new Set()).add(meeting));
  }
  const held = new Map<number, FaceGeometry>();
  const crossings = new Map<FaceMap, Crossing>();
  const [metric, curvature, k] = [new Tally(points), new Tally(points), new Tally(points)];

  const settle = (meeting: Meeting): void => {
    const [near, far] = [held.get(meeting.near), held.get(meeting.far)];
    if (!near || !far) return;
    const map = manifold.faceMaps[meeting.slot];
    const crossing = crossings.get(map) ?? crossingOf(map, meeting.near % 6, meeting.far % 6, points);
    crossings.set(map, crossing);
    metric.add(meeting, compare(crossing, near.h, -1, far.h));
    curvature.add(meeting, compare(crossing, near.k, 1, far.k));
    k.add(meeting, compare(crossing, near.k, 0, far.k));
    for (const side of [meeting.near, meeting.far]) {
      waiting.get(side)?.delete(meeting);
      if (waiting.get(side)?.size === 0) held.delete(side);
    }
  };

  const seen = new Set<number>();
  for (let cube = 0; cube < manifold.cubes.size; cube++) {
    const variant = variantOf(cube);
    if (seen.has(variant)) continue;
    seen.add(variant);
    const geometry = geometryOf(cube);
    for (const face of FACES) held.set(6 * variant + face, geometry[face]);
    for (const face of FACES) waiting.get(6 * variant + face)?.forEach(settle);
  }
  const faces = manifold.faceMaps.length;
  return { metric: metric.total(faces), curvature: curvature.total(faces), k: k.total(faces).rms };
}
