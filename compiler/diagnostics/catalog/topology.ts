import type { Section } from "../entry.js";

// PENDING(core)
export const TOPOLOGY = {} satisfies Section;
