import type { Section } from "../entry.js";

const SAVE_AS_UTF8 = "Save the file as UTF-8.";

export const SOURCES = {
  "binary-file": {
    severity: "error",
    rule: "A SOURCE is text, which may be compressed with gzip.",
    example:
      "`mcube check poincare.npz` fails, since that file holds a metric. Give the `.mcube` file instead.",
    describe: ({ file }: { file: string }) => ({ message: `${file} is not a text file` }),
  },
  "unsupported-encoding": {
    severity: "error",
    rule: "Text is read as UTF-8, UTF-16 or Windows-1252.",
    example: "A file saved as UTF-32 is refused. The same text saved as UTF-8 is read.",
    describe: ({ encoding }: { encoding: string }) => ({
      message: `the file is encoded as ${encoding}`,
      help: SAVE_AS_UTF8,
    }),
  },
  "guessed-encoding": {
    severity: "warning",
    rule: "Text that is neither UTF-8 nor UTF-16 is read as Windows-1252, which may misspell letters outside ASCII.",
    example:
      'A file with `manifold "Poincaré"`, saved as "ANSI", gets this warning. Saved as UTF-8 it does not.',
    describe: ({ file }: { file: string }) => ({
      message: `${file} is not valid UTF-8, and was read as Windows-1252`,
      help: SAVE_AS_UTF8,
    }),
  },
} satisfies Section;
