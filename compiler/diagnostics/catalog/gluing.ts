import type { Section } from "../entry.js";

// PENDING(core)
export const GLUING = {} satisfies Section;
