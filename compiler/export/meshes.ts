import type { ExportFormat } from "./format.js";

/** PENDING(files): p4est, mfem and spectre. */
export const MESH_FORMATS: Record<string, ExportFormat> = {};
