import { splitLines } from "../../grammar/span.js";
import { excerpt } from "../diagnostics/excerpt.js";
import { report, type Where } from "../diagnostics/report.js";
import { MOST_FILE_BYTES } from "../limits.js";
import { resemblesSignature } from "../triangulation/isosig.js";
import type { Input } from "./input.js";
import { isComment, isSureSignature, type ListEntry, type ListLayout } from "./list-line.js";
import { placeIn } from "./locate.js";
import { sameLabel, stemOfLabel } from "./names.js";
import { Refusal } from "./refusal.js";
import { LABELS_KEPT, noSuchLabel } from "./select.js";
import { type TextStream, tooLarge } from "./text-stream.js";

/** Of a longer line only this much is read. It is twice the longest signature that is within the limits. */
const LONGEST_LINE = 2 ** 18;

/** A longer name or signature is shown cut short. */
const LONGEST_NAME = 200;

/** The lines that are neither blank nor comments, with their numbers. */
async function* filledLines(text: TextStream): AsyncGenerator<{ line: string; number: number }> {
  let open = "";
  let number = 0;
  let afterReturn = false;
  let idle = 0;
  const filled = (line: string): boolean => line.trim() !== "" && !isComment(line.trimStart());
  for await (const piece of text.pieces()) {
    if (piece === "") continue;
    // A CRLF may be cut in two, and files that were joined with `cat` have byte-order marks inside.
    const lines = splitLines(piece.slice(afterReturn && piece[0] === "\n" ? 1 : 0).replaceAll("\ufeff", ""));
    afterReturn = piece.endsWith("\r");
    if (open.length >= LONGEST_LINE) open = open.trimStart();
    lines[0] = open.length < LONGEST_LINE ? open + lines[0] : open;
    open = lines.pop() ?? "";
    idle += piece.length;
    for (const line of lines) {
      number++;
      if (!filled(line)) continue;
      idle = 0;
      yield { line, number };
    }
    if (idle > MOST_FILE_BYTES) throw tooLarge(text.file);
  }
  if (filled(open)) yield { line: open, number: number + 1 };
}

/** A signature as an input. It is decoded later, and perhaps by another thread. */
export function signatureInput({ signature, name }: ListEntry, where: Where): Input {
  const [word] = name.split(/[ ,;]/, 1);
  const second = word !== signature && resemblesSignature(word) && isSureSignature(word);
  return {
    kind: "signature",
    signature,
    where,
    name: excerpt(name || signature, LONGEST_NAME),
    stem: stemOfLabel(name || signature),
    diagnostics: second ? [report("second-signature", { word }, where)] : [],
  };
}

/** Streams a list of any length in constant memory. */
export async function* readList(
  text: TextStream,
  layout: ListLayout,
  select?: string,
): AsyncGenerator<Input> {
  const passed: string[] = [];
  let found = false;
  for await (const { line, number } of filledLines(text)) {
    if (line.trim() === layout.header) continue;
    const entry = layout.read(line);
    if (select === undefined || select === entry.signature || sameLabel(select, entry.name)) {
      const column = Math.max(0, line.indexOf(entry.signature)) + 1;
      found = true;
      yield signatureInput(entry, placeIn(text.file, number, line, column, entry.signature.length));
    } else if (passed.length < LABELS_KEPT) passed.push(excerpt(entry.name || entry.signature, LONGEST_NAME));
  }
  if (found) return;
  throw select === undefined || passed.length === 0
    ? new Refusal(report("empty-file", { file: text.file }, text.file))
    : noSuchLabel(select, passed, text.file);
}
