import type { Section } from "../entry.js";

// PENDING(collocation)
export const COLLOCATION = {} satisfies Section;
