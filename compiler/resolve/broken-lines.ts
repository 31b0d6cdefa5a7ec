import { tokenMatcher } from "chevrotain";
import type { BrokenLine } from "../../grammar/ast.js";
import { parseLine } from "../../grammar/parse.js";
import type { FaceName } from "../../grammar/structure.built.js";
import { Face, lexer, Name } from "../../grammar/tokens.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { report } from "../diagnostics/report.js";
import { type Document, rewriting } from "./document.js";
import { type Guess, guessStatement } from "./guess.js";

/** One end of a gluing, as far as it could be made out. */
export interface Mention {
  readonly cube?: string;
  readonly face?: FaceName;
}

/** What can be saved of a line that does not parse, so that its loss causes no further errors. */
export interface Salvage {
  readonly broken: BrokenLine;
  readonly guess?: Guess;
  /** The cube that it seems to declare. */
  readonly declares?: string;
  /** Whether it may have been meant to name a method. */
  readonly namesMethod: boolean;
  /** The two ends, if it may have been a gluing. */
  readonly ends: readonly Mention[];
}

/** The first cube and face in one side of a gluing. */
function mentionIn(side: string): Mention {
  const [first, second] = lexer.tokenize(side.slice(0, 300)).tokens;
  if (!first || !tokenMatcher(first, Name)) return {};
  if (!second || !tokenMatcher(second, Face)) return { cube: first.image.normalize("NFC") };
  const { statement } = parseLine(`${first.image} ${second.image} <-> a +x`, 1);
  return statement?.kind === "gluing"
    ? { cube: statement.from.cube.text, face: statement.from.face.name }
    : {};
}

export function salvage(document: Document, broken: BrokenLine): Salvage {
  const text = document.textOf(broken.span);
  const guess = guessStatement(text, broken);
  const statement = guess?.statement;
  const common = { broken, guess, namesMethod: statement?.kind === "method" || /^method\b/i.test(text) };
  if (statement?.kind === "cube") return { ...common, declares: statement.name.text, ends: [] };
  if (statement?.kind === "gluing") {
    return {
      ...common,
      ends: [statement.from, statement.to].map((end) => ({ cube: end.cube.text, face: end.face.name })),
    };
  }
  if (statement || /^(?:manifold|method)\b/i.test(text)) return { ...common, ends: [] };
  if (/^cube\b/i.test(text) && !/[>↔]/.test(text))
    return { ...common, declares: mentionIn(text.slice(4)).cube, ends: [] };
  const [left, right = ""] = text.split(/<[^\s>]{0,3}>|[↔⟷>]/, 2);
  return { ...common, ends: [mentionIn(left), mentionIn(right)] };
}

/** The error for a broken line. `freeFace` is the face that its cube still lacks, if a face is what is wrong. */
export function syntaxError(document: Document, { broken, guess }: Salvage, freeFace?: FaceName): Diagnostic {
  const { found, expected, span } = broken;
  let meant = guess?.text;
  if (meant === undefined && freeFace !== undefined) {
    const before = document.textOf({ ...span, endColumn: found.span.column });
    const after = document.textOf({ ...span, column: found.span.endColumn });
    const candidate = `${before.trimEnd()} ${freeFace}${after}`;
    if (parseLine(candidate, span.line).statement) meant = candidate;
  }
  const fixes = meant === undefined ? [] : [rewriting(span, meant)];
  return report("syntax", { expected, found: found.text, meant }, document.place(found.span), { fixes });
}
