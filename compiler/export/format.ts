import type { MethodName } from "../../grammar/structure.built.js";
import type { Outcome } from "../plan/planner.js";
import type { Subject } from "../structure/subject.js";

/** A format of `mcube export --to`. It is given a connected closed manifold, and never changes its cubes. */
export interface ExportFormat {
  /** One line for `--help`. */
  readonly summary: string;
  /** A binary format needs `-o`. */
  readonly binary?: boolean;
  write(subject: Subject, method: MethodName): Outcome<string | Uint8Array>;
}
