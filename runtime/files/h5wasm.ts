import type * as H5 from "h5wasm/node";
import { McubeError } from "../system/errors.js";

type Library = typeof H5;

/** How often the library has failed. Each failure retires an instance of it. */
let failures = 0;

/** Where h5wasm is. This refuses HDF5 in a bundled program that has none beside it, without loading it. */
export function locateHdf5(): string {
  try {
    return import.meta.resolve("h5wasm/node");
  } catch {
    throw new McubeError(
      "usage",
      "no-hdf5",
      "HDF5 needs the package h5wasm, which this program cannot find",
      "Use .npz, or run `npm install h5wasm` in the program's folder.",
    );
  }
}

/** The library's own account of a failure, or undefined if the error is not the library's. */
function reasonOf(error: unknown): string | undefined {
  if (error instanceof WebAssembly.RuntimeError) return "the HDF5 library gave up";
  if (!(error instanceof Error && error.message.includes("HDF5-DIAG"))) return undefined;
  if (error.message.includes("filter returned failure during read"))
    return "some values do not match their checksum, or cannot be unpacked";
  const fromSystem = /error message = '([^']+)'/.exec(error.message)?.[1];
  return fromSystem ?? `HDF5 says "${[...error.message.matchAll(/\(\): ([^\n]+)/g)].at(-1)?.[1]}"`;
}

/**
 * An instance of our own, in which a failure throws, where by default it is only printed. The throw skips the
 * library's cleaning up, and may leave it serving a file from its cache, so no instance is used after one.
 */
async function loadInstance(instance: number): Promise<Library> {
  const library: Library = await import(`${locateHdf5()}?mcube=${instance}`);
  (await library.ready).activate_throwing_error_handler();
  return library;
}

/** Opens a file for `use`. `failure` makes the error to throw when the library fails. */
export async function withHdf5<Result>(
  path: string,
  mode: "r" | "w",
  use: (file: H5.File, library: Library) => Result,
  failure: (reason: string) => Error,
): Promise<Result> {
  const instance = failures;
  const library = await loadInstance(instance);
  if (instance !== failures) return withHdf5(path, mode, use, failure);
  try {
    // The format of HDF5 1.8 is the oldest whose own structures carry checksums.
    const file = new library.File(path, mode, mode === "r" ? {} : { libver: "v108" });
    try {
      return use(file, library);
    } finally {
      file.close();
    }
  } catch (error) {
    const reason = reasonOf(error);
    if (reason === undefined) throw error;
    failures++;
    throw failure(reason);
  }
}
