import type * as H5 from "h5wasm/node";
import { McubeError } from "../system/errors.js";

export type Hdf5Library = typeof H5;

function missingLibrary(): McubeError {
  return new McubeError(
    "usage",
    "no-hdf5",
    "HDF5 needs the package h5wasm, which this program cannot find",
    "Use .npz, or run `npm install h5wasm` in the program's folder.",
  );
}

/** Refuses HDF5 in a bundled program that has no h5wasm beside it, without the cost of loading it. */
export function requireHdf5(): void {
  try {
    import.meta.resolve("h5wasm/node");
  } catch {
    throw missingLibrary();
  }
}

/** The library's own account of a failure: the innermost entry of its error stack. */
export function hdf5Reason(error: unknown): string | undefined {
  if (!(error instanceof Error && error.message.includes("HDF5-DIAG"))) return undefined;
  const fromSystem = /error message = '([^']+)'/.exec(error.message)?.[1];
  return (
    fromSystem ?? [...error.message.matchAll(/\(\): ([^\n]+)/g)].at(-1)?.[1] ?? "the HDF5 library failed"
  );
}

/** Opens a file for `use`. Meanwhile a failure in the library throws, where by default it is only printed. */
export async function withHdf5<Result>(
  path: string,
  mode: "r" | "w",
  use: (file: H5.File, library: Hdf5Library) => Result,
): Promise<Result> {
  requireHdf5();
  const library = await import("h5wasm/node");
  const module = await library.ready;
  module.activate_throwing_error_handler();
  try {
    // The format of HDF5 1.8 (2008) is the oldest whose own structures carry checksums.
    const file = new library.File(path, mode, mode === "r" ? {} : { libver: "v108" });
    try {
      return use(file, library);
    } finally {
      file.close();
    }
  } finally {
    module.deactivate_throwing_error_handler();
  }
}
