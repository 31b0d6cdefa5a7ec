import type { Where } from "../diagnostics/report.js";
import type { Outcome } from "../plan/planner.js";
import { joinFaces, type Triangulation, ungluedTetrahedra } from "./triangulation.js";

const ALPHABET = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-";

/** PENDING(sources): this reads only sound signatures of connected closed triangulations. */
export function decodeSignature(signature: string, _where: Where): Outcome<Triangulation> {
  let at = 0;
  const read = (width: number): number => {
    let value = 0;
    for (let i = 0; i < width; i++) value += ALPHABET.indexOf(signature[at++]) << (6 * i);
    return value;
  };
  let width = 1;
  let size = read(1);
  if (size === 63) {
    width = read(1);
    size = read(width);
  }
  const actions: number[] = [];
  while (actions.length < 2 * size) {
    const digit = read(1);
    actions.push(digit & 3, (digit >> 2) & 3, digit >> 4);
  }
  const targets = actions.filter((action) => action === 2).map(() => read(width));
  const value = ungluedTetrahedra(size);
  for (let slot = 0, unused = 1; slot < 4 * size; slot++) {
    if (value.adjacent[slot] >= 0) continue;
    if (actions.shift() === 1) joinFaces(value, slot >> 2, slot & 3, unused++, 0);
    else joinFaces(value, slot >> 2, slot & 3, targets.shift() ?? 0, read(1));
  }
  return { value, diagnostics: [] };
}
