import { FACE_NAMES, type Vector3 } from "../../runtime/cube/face.js";
import { IDENTITY, type Rotation } from "../../runtime/cube/rotation.js";
import type { MethodName } from "../../runtime/geometry/metric.js";
import { partnerSlot } from "../../runtime/topology/multicube.js";
import type { Layout } from "../structure/structure.js";
import { wordOf } from "../structure/words.js";

/** A title as the language spells it. A title is one line, so a control character becomes a space. */
export function quoteTitle(title: string): string {
  return `"${title.replace(/[\p{Cc}\u2028\u2029]/gu, " ").replace(/"|\\(?=["\\]|$)/g, "\\$&")}"`;
}

export function centerText(center: Readonly<Vector3>): string {
  return `at (${center.join(", ")})`;
}

/** A slot as the author writes it, such as "2 +x". */
export function faceText(names: readonly string[], slot: number): string {
  return `${names[Math.floor(slot / 6)]} ${FACE_NAMES[slot % 6]}`;
}

export function gluingText(names: readonly string[], from: number, to: number, rotation: Rotation): string {
  return `${faceText(names, from)} <-> ${faceText(names, to)}${rotation === IDENTITY ? "" : ` ${wordOf(rotation)}`}`;
}

/** A structure as a tidy `.mcube` file, with each gluing stated once. `comments` go under the header. */
export function mcubeText(
  title: string,
  method: MethodName,
  { cubes, names, centers }: Layout,
  comments: readonly string[] = [],
): string {
  const gluings: string[] = [];
  for (let slot = 0; slot < 6 * cubes.size; slot++) {
    const far = partnerSlot(cubes, slot);
    if (slot < far) gluings.push(gluingText(names, slot, far, cubes.rotation[slot]));
  }
  const blocks = [
    [`manifold ${quoteTitle(title)}`, `method ${method}`],
    comments.map((comment) => `# ${comment.replace(/[\p{Cc}\u2028\u2029]/gu, " ")}`.trimEnd()),
    names.map((name, cube) => `cube ${name} ${centerText(centers[cube])}`),
    gluings,
  ];
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}
