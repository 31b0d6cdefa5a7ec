import { COMPONENT_AXES, COMPONENTS } from "../cube/components.js";
import { axisOf, FACES, otherAxes, signOf, type Vector3 } from "../cube/face.js";
import { loadSymmetric } from "../linalg/symmetric3.js";
import type { FaceMap, Manifold } from "../topology/manifold.js";
import { neighborFace } from "../topology/multicube.js";
import type { FaceGeometry } from "./extrinsic-curvature.js";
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

/** How often each stored component stands in the full tensor. */
const MULTIPLICITY = Float64Array.from(COMPONENTS, (c) =>
  COMPONENT_AXES[c][0] === COMPONENT_AXES[c][1] ? 1 : 2,
);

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

function facePoint(face: number, points: Float64Array, index: number): Vector3 {
  const [p, q] = otherAxes(axisOf(face));
  const point: Vector3 = [0, 0, 0];
  point[axisOf(face)] = signOf(face) / 2;
  point[p] = points[Math.floor(index / points.length)];
  point[q] = points[index % points.length];
  return point;
}

/** Where a generated map takes each point of a face, as an index into the far face's points. */
function landings(map: FaceMap, face: number, farFace: number, points: Float64Array): Int32Array {
  const indexOf = new Map(Array.from(points, (x, index) => [x, index]));
  const [p, q] = otherAxes(axisOf(farFace));
  return Int32Array.from({ length: points.length ** 2 }, (_, index) => {
    const image = map.point(...facePoint(face, points, index));
    const [row, column] = [indexOf.get(image[p]), indexOf.get(image[q])];
    if (row === undefined || column === undefined) throw new RangeError("The points are not symmetric.");
    return row * points.length + column;
  });
}

/** The sum of the squares of (near, carried across) + sign far, and where its largest component is. */
function compare(
  map: FaceMap,
  landing: Int32Array,
  near: Float64Array,
  sign: number,
  far: Float64Array,
): Difference {
  const own = new Float64Array(6);
  const carried = new Float64Array(6);
  const count = landing.length;
  let squares = 0;
  let largest = 0;
  let where = 0;
  for (let at = 0; at < count; at++) {
    loadSymmetric(near, at, count, own);
    map.tensor(own, carried);
    for (let component = 0; component < 6; component++) {
      const difference = Math.abs(carried[component] + sign * far[component * count + landing[at]]);
      squares += MULTIPLICITY[component] * difference * difference;
      if (difference > largest) {
        largest = difference;
        where = at;
      }
    }
  }
  return { squares, largest, where };
}

interface Difference {
  readonly squares: number;
  readonly largest: number;
  readonly where: number;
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
  const landingOf = new Map<FaceMap, Int32Array>();
  const [metric, curvature, k] = [new Tally(points), new Tally(points), new Tally(points)];

  const settle = (meeting: Meeting): void => {
    const [near, far] = [held.get(meeting.near), held.get(meeting.far)];
    if (!near || !far) return;
    const map = manifold.faceMaps[meeting.slot];
    const landing = landingOf.get(map) ?? landings(map, meeting.near % 6, meeting.far % 6, points);
    landingOf.set(map, landing);
    metric.add(meeting, compare(map, landing, near.h, -1, far.h));
    curvature.add(meeting, compare(map, landing, near.k, 1, far.k));
    k.add(meeting, compare(map, landing, near.k, 0, far.k));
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
