import type { Section } from "../entry.js";

export const COLLOCATION = {
  "too-large-to-factor": {
    severity: "error",
    fault: "usage",
    rule: "The `collocation` solver keeps dense LU factors of N^6 / 2 bytes in memory. They must fit the machine, and N can be 56 at most.",
    example: {
      failing: { command: ["solve", "poincare", "-n", "60", "--solver", "collocation"] },
      repaired: { command: ["solve", "poincare", "-n", "60", "--solver", "galerkin"] },
    },
  },
  "cache-unusable": {
    severity: "error",
    rule: "`mcube cache` must be able to read the cache's folder, and to clear it also to write there. Solving needs neither.",
    example: "Run `mcube cache clear` on a read-only folder. It works once the folder can be written to.",
  },
} satisfies Section;
