import { byteText } from "../../system/byte-text.js";
import { McubeError } from "../../system/errors.js";

/** An array of numbers from a file, in C order. It is a Float64Array only if the file holds doubles. */
export interface StoredArray {
  readonly shape: readonly number[];
  readonly values: ArrayLike<number | bigint>;
}

/** Reads one item of a file: an array, a text, or undefined if there is none of that name. */
export type ItemReader = (path: string, name: string) => Promise<StoredArray | string | undefined>;

export function damagedFile(path: string, reason: string): McubeError {
  return new McubeError(
    "input",
    "damaged-metric",
    `cannot load ${path}: ${reason}`,
    "Copy the file afresh, or write it again with `mcube solve`. If you changed it, keep the types and shapes of docs/files.md.",
  );
}

/** Memory for an item whose size a file states. The system provides the pages only as they are filled. */
export function allocate(path: string, bytes: number): ArrayBuffer {
  try {
    return new ArrayBuffer(bytes);
  } catch {
    const message = `there is no memory for ${byteText(bytes)} from ${path}`;
    throw new McubeError("usage", "out-of-memory", message, "Use a file with a lower N.");
  }
}
