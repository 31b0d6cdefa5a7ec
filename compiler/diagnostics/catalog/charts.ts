import type { Section } from "../entry.js";

// PENDING(charts)
export const CHARTS = {} satisfies Section;
