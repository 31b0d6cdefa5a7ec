/** `mcube`: the compiler, as a library. `docs/api.md` describes it. */
export {
  type CheckResult,
  CompileError,
  type CompileOptions,
  type CompileResult,
  check,
  compile,
  type OpenOptions,
  open,
} from "./api.js";
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export type { Invariants } from "./invariants/describe.js";
export { loadMetric } from "./load-metric.js";
