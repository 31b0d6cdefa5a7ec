import type { BrokenLine, Statement } from "../../grammar/ast.js";
import { withPlainDashes } from "../../grammar/fold.js";
import { parseLine } from "../../grammar/parse.js";
import { closest } from "../diagnostics/suggest.js";
import { quoteTitle } from "../emit/mcube-text.js";

const KEYWORDS = ["cube", "manifold", "method"];
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/gi;

/** Habits from other notations, each as a rewrite of the statement. They are tried one on top of another. */
const REWRITES: readonly ((text: string) => string)[] = [
  // A stop or separator at the end.
  (text) => text.replace(/[;,.\\\p{Cc}]$/u, "").trimEnd(),
  // A misspelt keyword, or one with a colon.
  (text) =>
    text.replace(/^(\p{L}+)\s*[:=]?\s*(?=[^\s+:=-])/u, (all, word: string) => {
      const keyword =
        word.length > 2 && !/[<>↔]/.test(text.replace(/".*/, "")) ? closest(word, KEYWORDS) : undefined;
      return keyword ? `${keyword} ` : all;
    }),
  // A title without its double quotes.
  (text) =>
    text.replace(
      /^(manifold)\s+["'“‘]?(.*?)["'”’]?$/i,
      (_, word: string, title: string) => `${word} ${quoteTitle(title)}`,
    ),
  // A center in other brackets, or without `at` or commas.
  (text) =>
    text.replace(/^(cube\s+[^\s([{:,]+)(.+)$/i, (all, start: string, rest: string) => {
      const numbers = rest.match(NUMBER);
      return numbers?.length === 3 ? `${start} at (${numbers.join(", ")})` : all;
    }),
  // A sign after its axis.
  (text) => text.replace(/(?<=\s|R)([xyz])([+-])(?![xyz>])/gi, "$2$1"),
  // Another arrow, or none.
  (text) => text.replace(/^(\S+?\s*[+-][xyz])\s*(?:[<>=:~→←⇔-]+|\bto\b|\s)\s*(?=[\p{L}\p{N}_])/iu, "$1 <-> "),
  // The paper's TeX, a turn without its sign, and a power without its caret or before its face.
  (text) =>
    text.replace(/(<->\s*\S+?\s*[+-][xyz])(.+)$/i, (_, start: string, word: string) => {
      const plain = word
        .replace(/\*\*/g, "^")
        .replace(/[_{}$()]/g, "")
        .replace(/[*,·]/g, " ");
      const turns = plain
        .replace(/R(?=[xyz])/gi, "R+")
        .replace(/R(\^\d)([+-][xyz])/gi, "R$2$1")
        .replace(/([xyz])(\d)/gi, "$1^$2");
      return `${start} ${turns.replace(/M[+-]/gi, "M").trim().replace(/\s+/g, " ")}`;
    }),
];

/** Only a statement of a sensible length is worth a guess. */
const LONGEST_GUESS = 300;

export interface Guess {
  readonly text: string;
  readonly statement: Statement;
}

/** What a broken line most likely meant, if a few common habits explain it. */
export function guessStatement(written: string, { span }: BrokenLine): Guess | undefined {
  if (written.length > LONGEST_GUESS) return undefined;
  let text = /^manifold/i.test(written) ? written : withPlainDashes(written);
  for (const rewrite of REWRITES) {
    text = rewrite(text);
    const { statement, comment } = parseLine(text, span.line);
    if (statement && !comment) return { text, statement };
  }
  return undefined;
}
