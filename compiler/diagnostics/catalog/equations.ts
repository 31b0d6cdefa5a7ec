import type { Section } from "../entry.js";

// PENDING(equations)
export const EQUATIONS = {} satisfies Section;
