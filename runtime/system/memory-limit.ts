import { totalmem } from "node:os";

/** The machine's memory in bytes, or less in a container or a batch job. */
export function memoryLimit(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
}
