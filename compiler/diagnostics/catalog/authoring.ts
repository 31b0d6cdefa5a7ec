import type { Section } from "../entry.js";
import { code, TORUS } from "./samples.js";

const FMT_CHECK = ["fmt", "--check", "example.mcube"];

type NotFormatted = {
  readonly file: string;
  /** What becomes of the first line that changes: null if it is dropped. Undefined if no line changes. */
  readonly wanted?: string | null;
};

/** `mcube fmt`, `mcube new` and `mcube explain`. */
export const AUTHORING = {
  "not-formatted": {
    severity: "error",
    rule: "`mcube fmt --check` passes only a file that `mcube fmt` would leave as it is.",
    example: {
      failing: { command: FMT_CHECK, text: TORUS.replace("1 -y <-> 1 +y", "1 -Y<->1 +Y") },
      repaired: { command: FMT_CHECK, text: TORUS },
    },
    describe: ({ file, wanted }: NotFormatted) => ({
      message: `${file} is not formatted`,
      label: wanted ? `should be ${code(wanted)}` : wanted === null ? "a spare line" : "should be empty",
      help:
        wanted === undefined
          ? "A formatted file is UTF-8 without a byte-order mark, and each line ends in LF. `mcube fmt` converts it."
          : "This is the first difference. `mcube fmt` mends them all.",
    }),
  },
  "undecodable-text": {
    severity: "error",
    rule: "`mcube fmt` writes UTF-8. It leaves a file alone if that would lose bytes which it could not decode.",
    example: "A file with a comment in Shift JIS may be refused. Saved as UTF-8, it is formatted.",
    describe: ({ file }: { file: string }) => ({
      message: `${file} has bytes that are no character in any encoding that mcube reads`,
      help: "Open it in an editor that knows its encoding, and save it as UTF-8.",
    }),
  },
  "file-exists": {
    severity: "error",
    rule: "`mcube new` never replaces a file.",
    example: {
      failing: { command: ["new", "example"], text: TORUS },
      repaired: { command: ["new", "another"], text: TORUS },
    },
  },
  "unknown-code": {
    severity: "error",
    fault: "usage",
    rule: "`mcube explain` takes the code that stands in square brackets at the start of a diagnostic.",
    example: {
      failing: { command: ["explain", "free-faces"] },
      repaired: { command: ["explain", "free-face"] },
    },
    describe: ({ typed, meant }: { typed: string; meant?: string }) => ({
      message: `there is no diagnostic code ${code(typed)}`,
      help: `${meant ? `Did you mean \`${meant}\`? ` : ""}\`mcube explain\` lists the codes.`,
    }),
  },
} satisfies Section;
