/** The time from an edit of a 1,000-cube file to its diagnostics, through a client over standard input and output. */
import type { Diagnostic } from "vscode-languageserver";
import { Editor, type OpenFile } from "../../test/support/editor.js";
import { gridTorusText } from "../grid.js";
import { duration, median, type Row } from "../measure.js";

const MOST_SECONDS = 0.2;
const ROUNDS = 9;

/** What is typed at the end of a gluing along x, and the diagnostic that it must bring. */
const EDITS = [
  { typed: " I", code: undefined, work: "stays sound" },
  { typed: " R", code: "syntax", work: "is half typed" },
  { typed: " R+z", code: "impossible-word", work: "gets a word that cannot fit" },
  { typed: " Mz", code: "reversed-edge", work: "is no manifold any more" },
];

/** The seconds that one edit takes. It is undone afterwards. */
async function timeEdit(file: OpenFile, offset: number, typed: string): Promise<[number, Diagnostic[]]> {
  const start = file.document.positionAt(offset);
  const before = performance.now();
  await file.type({ range: { start, end: start }, newText: typed });
  const seconds = (performance.now() - before) / 1000;
  const { diagnostics } = file;
  await file.type({ range: { start, end: file.document.positionAt(offset + typed.length) }, newText: "" });
  return [seconds, diagnostics];
}

export async function* run(): AsyncGenerator<Row> {
  const text = gridTorusText(10, 10, 10);
  const offset = text.indexOf("x\n", text.length / 2) + 1;
  const editor = new Editor();
  await editor.start();
  try {
    const file = await editor.open(text);
    for (const { typed, code, work } of EDITS) {
      const times: number[] = [];
      for (let round = 0; round < ROUNDS; round++) {
        const [seconds, [first]] = await timeEdit(file, offset, typed);
        if (first?.code !== code) throw new Error(`Typing${typed} gave ${first?.code}, and not ${code}.`);
        times.push(seconds);
      }
      yield {
        work: `diagnostics after an edit to a 1,000-cube file that ${work}`,
        ours: duration(median(times)),
        baseline: "none",
        result: `${duration(Math.max(...times))} at worst, of ${ROUNDS}`,
        target: `under ${duration(MOST_SECONDS)}`,
        met: median(times) < MOST_SECONDS,
      };
    }
  } finally {
    await editor.stop();
  }
}
