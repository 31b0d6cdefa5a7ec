import type { Section } from "../entry.js";

// PENDING(core)
export const LANGUAGE = {} satisfies Section;
