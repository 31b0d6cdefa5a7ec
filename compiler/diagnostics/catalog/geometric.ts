import type { Section } from "../entry.js";

// PENDING(geometric)
export const GEOMETRIC = {} satisfies Section;
