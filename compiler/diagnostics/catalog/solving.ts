import type { Section } from "../entry.js";

// PENDING(core)
export const SOLVING = {} satisfies Section;
