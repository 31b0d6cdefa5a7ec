import { printable, renderNotice, type Style } from "../../runtime/program/notice.js";
import type { Diagnostic, Label } from "./diagnostic.js";

/** A longer line is shown only round its label. */
const WIDEST = 120;
const TAB = "    ";

/** The columns that text takes on a terminal: none for an accent, two for an East Asian character. */
function width(text: string): number {
  return text
    .replace(/\p{M}/gu, "")
    .replace(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu, "  ").length;
}

/** A label's source line, and the marks under it. */
function excerpt({ place, text }: Label, mark: string): [source: string, marks: string] {
  const { lineText, column, endColumn } = place;
  const start = lineText.length > WIDEST ? Math.max(0, column - 1 - WIDEST / 2) : 0;
  const stop = start + WIDEST;
  const show = (from: number, to: number): string =>
    printable(lineText.slice(from, Math.min(to, stop)).replaceAll("\t", TAB));
  const before = (start > 0 ? "..." : "") + show(start, column - 1);
  const source = before + show(column - 1, stop) + (lineText.length > stop ? "..." : "");
  const marks = mark.repeat(Math.max(1, width(show(column - 1, endColumn - 1))));
  return [source.trimEnd(), `${" ".repeat(width(before))}${marks} ${printable(text)}`.trimEnd()];
}

/** "file:line:column", as far as it is known. */
function locationOf({ file, line, column }: Diagnostic): string {
  return printable([file, line, column].filter((part) => part !== null).join(":"));
}

/** A diagnostic as a person reads it, ending in a blank line. */
export function renderDiagnostic(diagnostic: Diagnostic, style: Style): string {
  const { labels, severity } = diagnostic;
  const digits = Math.max(2, ...labels.map(({ place }) => `${place.line}`.length));
  const gutter = (line: number | string): string => style("frame", `${`${line}`.padStart(digits)} |`);
  const location = locationOf(diagnostic);
  const body = location ? [`${" ".repeat(digits)}${style("frame", "-->")} ${location}`] : [];
  if (labels.length > 0) body.push(gutter(""));
  let shown = 0;
  for (const label of [...labels].sort((a, b) => a.place.line - b.place.line)) {
    const main = label === labels[0];
    const [source, marks] = excerpt(label, main ? "^" : "-");
    if (label.place.line !== shown) body.push(`${gutter(label.place.line)} ${source}`.trimEnd());
    body.push(`${gutter("")} ${style(main ? severity : "frame", marks)}`);
    shown = label.place.line;
  }
  if (labels.length > 0) body.push(gutter(""));
  return renderNotice(
    { ...diagnostic, rule: severity === "note" ? null : diagnostic.rule },
    style,
    body,
    digits,
  );
}

/** A diagnostic on one line, to stand beside `--json`. */
export function renderBriefly(diagnostic: Diagnostic, name: string): string {
  const { severity, code, message } = diagnostic;
  return `${locationOf(diagnostic) || printable(name)}: ${severity}[${code}]: ${printable(message)}\n`;
}
