import type { Section } from "../entry.js";

export const FILES = {
  "output-too-large": {
    severity: "error",
    fault: "usage",
    rule: "A file of arrays may take at most 16 GiB. Its size is worked out before anything is solved.",
    example: {
      failing: { command: ["solve", "L(60,7)", "-n", "96", "--fields", "-o", "lens.npz"] },
      repaired: { command: ["solve", "L(5,2)", "-n", "12", "--fields", "-o", "lens.npz"] },
    },
  },
  "no-hdf5": {
    severity: "error",
    fault: "usage",
    rule: "HDF5 is written by the package h5wasm, which `mcube build --standalone` does not bundle.",
    example:
      "`node poincare.mjs -o poincare.h5` fails in a folder without h5wasm. `-o poincare.npz` and `-o poincare.vtu` need only Node.",
  },
} satisfies Section;
