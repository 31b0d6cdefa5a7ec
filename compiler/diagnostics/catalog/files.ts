import type { Section } from "../entry.js";

// PENDING(files)
export const FILES = {} satisfies Section;
