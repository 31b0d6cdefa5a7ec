import type { Section } from "../entry.js";

// PENDING(authoring)
export const AUTHORING = {} satisfies Section;
