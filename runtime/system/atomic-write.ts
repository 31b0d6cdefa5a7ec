import {
  chmodSync,
  closeSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { McubeError } from "./errors.js";

/** Appends bytes or UTF-8 text to a file. The data may be reused once it returns. */
export type Append = (data: string | NodeJS.ArrayBufferView) => void;

/** What the system said of a failed file operation, or undefined for any other error. */
export function systemReason(error: unknown): string | undefined {
  if (!(error instanceof Error && "syscall" in error)) return undefined;
  return /^[A-Z]+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
}

/**
 * Has `produce` make a temporary file beside `path`, then renames it. A failure or a reader in between
 * finds the old file whole. A symbolic link is followed, and an old file's permissions are kept.
 */
export async function replaceAtomically(
  path: string,
  produce: (temporary: string) => void | Promise<void>,
): Promise<void> {
  const refuse = (reason: string): McubeError =>
    new McubeError(
      "input",
      "cannot-write",
      `cannot write ${path}: ${reason}`,
      "Choose another place for it.",
    );
  let temporary: string | undefined;
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw refuse("it is not an ordinary file");
    const target = old ? realpathSync(path) : path;
    mkdirSync(dirname(target), { recursive: true });
    const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
    temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);
    await produce(temporary);
    if (old) chmodSync(temporary, old.mode);
    renameSync(temporary, target);
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    const reason = systemReason(error);
    throw reason === undefined ? error : refuse(reason);
  }
}

/** Writes a file atomically, from a text or piece by piece. */
export function writeAtomically(
  path: string,
  content: string | ((append: Append) => void | Promise<void>),
): Promise<void> {
  return replaceAtomically(path, async (temporary) => {
    const file = openSync(temporary, "wx");
    const append: Append = (data) => {
      const bytes = typeof data === "string" ? Buffer.from(data) : data;
      for (let done = 0; done < bytes.byteLength; )
        done += writeSync(file, bytes, done, bytes.byteLength - done);
    };
    try {
      if (typeof content === "string") append(content);
      else await content(append);
    } finally {
      closeSync(file);
    }
  });
}
