import type { Section } from "../entry.js";

// PENDING(sources)
export const SOURCES = {} satisfies Section;
