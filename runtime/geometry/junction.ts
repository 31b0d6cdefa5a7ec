import { COMPONENT_AXES, COMPONENTS } from "../cube/components.js";
import { axisOf, FACES, otherAxes, signOf, type Vector3 } from "../cube/face.js";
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

/**
 * What a generated map does on a face. The map is affine, so two lines of points and six tensors tell all of
 * it, and no generated function has to run at every point.
 */
interface Crossing {
  /** The point (i, j) lands on the far face's point number rows[i] + columns[j]. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** Component c becomes signs[c] times component images[c]. */
  readonly images: readonly number[];
  readonly signs: readonly number[];
}

function crossingOf(map: FaceMap, face: number, farFace: number, points: Float64Array): Crossing {
  const n = points.length;
  const [p, q] = otherAxes(axisOf(farFace));
  const landing = (index: number): number => {
    const image = map.point(...facePoint(face, points, index));
    const [row, column] = [points.indexOf(image[p]), points.indexOf(image[q])];
    if (row < 0 || column < 0) throw new RangeError("The points are not symmetric.");
    return row * n + column;
  };
  const first = landing(0);
  const carried = COMPONENTS.map((component) => {
    const out = new Float64Array(6);
    map.tensor(new Float64Array(6).fill(1, component, component + 1), out);
    return out;
  });
  const images = carried.map((out) => out.findIndex((entry) => entry !== 0));
  if (new Set(images).size < 6 || carried.some((out) => out.filter(Boolean).length !== 1))
    throw new RangeError("A face map does not permute the components.");
  return {
    rows: new Int32Array(n).map((_, i) => landing(i * n)),
    columns: new Int32Array(n).map((_, j) => landing(j) - first),
    images,
    signs: carried.map((out, component) => out[images[component]]),
  };
}

/** The sum of the squares of (near, carried across) + sign far, and where its largest component is. */
function compare(crossing: Crossing, near: Float64Array, sign: number, far: Float64Array): Difference {
  const { rows, columns, images, signs } = crossing;
  const n = rows.length;
  const found = { squares: 0, largest: 0, where: 0 };
  for (let component = 0, at = 0; component < 6; component++) {
    const factor = signs[component];
    let sum = 0;
    for (let i = 0; i < n; i++) {
      const row = images[component] * n * n + rows[i];
      for (let j = 0; j < n; j++, at++) {
        const difference = Math.abs(factor * near[at] + sign * far[row + columns[j]]);
        sum += difference * difference;
        if (difference > found.largest) {
          found.largest = difference;
          found.where = i * n + j;
        }
      }
    }
    found.squares += MULTIPLICITY[images[component]] * sum;
  }
  return found;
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
