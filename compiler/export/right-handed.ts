import { FACES } from "../../runtime/cube/face.js";
import { compose, determinant, faceImage, IDENTITY, mirror } from "../../runtime/cube/rotation.js";
import { type Multicube, ungluedCubes } from "../../runtime/topology/multicube.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { report } from "../diagnostics/report.js";
import type { Subject } from "../structure/subject.js";

/** An orientable manifold's cubes, with x reversed in those whose handedness is not the first cube's. */
export interface RightHanded {
  /** No gluing of these mirrors. */
  readonly cubes: Multicube;
  readonly mirrored: readonly boolean[];
}

function handedness(cubes: Multicube): Int8Array | undefined {
  const hand = new Int8Array(cubes.size);
  hand[0] = 1;
  const queue = [0];
  for (const cube of queue)
    for (const face of FACES) {
      const far = cubes.neighbor[6 * cube + face];
      const want = hand[cube] * determinant(cubes.rotation[6 * cube + face]);
      if (hand[far] === 0) {
        hand[far] = want;
        queue.push(far);
      } else if (hand[far] !== want) return undefined;
    }
  return hand;
}

/** Undefined for a non-orientable manifold. */
export function rightHanded(given: Multicube): RightHanded | undefined {
  const hands = handedness(given);
  if (!hands) return undefined;
  const mirrored = Array.from(hands, (hand) => hand < 0);
  const frames = mirrored.map((isMirrored) => (isMirrored ? mirror(0) : IDENTITY));
  const cubes = ungluedCubes(given.size);
  frames.forEach((frame, cube) => {
    for (const face of FACES) {
      const neighbor = given.neighbor[6 * cube + face];
      const slot = 6 * cube + faceImage(frame, face);
      cubes.neighbor[slot] = neighbor;
      cubes.rotation[slot] = compose(frames[neighbor], compose(given.rotation[6 * cube + face], frame));
    }
  });
  return { cubes, mirrored };
}

/** The note that tells which cubes a tool gets with x reversed, if any. */
export function mirroredNote(subject: Subject, mirrored: readonly boolean[], tool: string): Diagnostic[] {
  const names = subject.names.filter((_, cube) => mirrored[cube]);
  return names.length > 0 ? [report("mirrored-cubes", { names, tool }, subject.places.whole)] : [];
}
