import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Where } from "../diagnostics/report.js";
import type { Triangulation } from "./triangulation.js";

/** PENDING(sources): why a triangulation is not a connected closed manifold, in terms of its tetrahedra. */
export function checkClosed(_triangulation: Triangulation, _where: Where): Diagnostic[] {
  return [];
}
