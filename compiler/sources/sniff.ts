import { isComment, type ListLayout, listLayout } from "./list-line.js";
import type { TextStream } from "./text-stream.js";

export type Format = "mcube" | "regina" | "snappea" | "json" | "table";

const BY_EXTENSION = new Map<string, Format>([
  ["rga", "regina"],
  ["tri", "snappea"],
  ["json", "json"],
]);

/** How many characters of a file are looked at, unless they are all blank or comments. */
const SAMPLE = 2 ** 14;

const STATEMENT = /^(cube\s+[\p{L}\p{N}_.]+\s*($|at\b|#|\/\/)|manifold\s*["“])|[xyz]\s*(<\S>|↔)/iu;

/** A gluing table's heading, or the cells of a row. */
const TABLE = /\b012\W+(face\s*)?013\b|(\d\s*\(\s*[0-3]{3}\s*\)[\s*|,;]*|boundary[\s*|,;]*){4}/i;

/** The first lines that are neither blank nor comments. Leading tabs stay, since they may be empty columns. */
export async function sampleLines(text: TextStream): Promise<string[]> {
  for (let length = SAMPLE; ; length *= 4) {
    const start = await text.start(length);
    const lines: string[] = [];
    for (const [line] of start.matchAll(/\t{0,9}\S[^\r\n]*/g)) {
      if (!isComment(line.trimStart()) && lines.push(line.trimEnd()) === 200) break;
    }
    if (lines.length > 0 || start.length < length) return lines;
  }
}

/**
 * A file's format, or its layout if it is a list. What it holds counts for more than its extension, except
 * that a `.mcube` file is never a list.
 */
export function sniff(lines: readonly string[], extension: string): Format | ListLayout | undefined {
  const starts = lines.map((line) => line.trimStart().slice(0, 400));
  const [first = ""] = starts;
  if (/^<[?!a-z]/i.test(first)) return "regina";
  if (/^%\s*triangulation\s*$/i.test(first)) return "snappea";
  if (first.startsWith("{")) return "json";
  if (extension === "mcube" || starts.some((line) => STATEMENT.test(line))) return "mcube";
  if (starts.some((line) => TABLE.test(line))) return "table";
  return lines.length === 0 ? undefined : (listLayout(lines) ?? BY_EXTENSION.get(extension));
}
