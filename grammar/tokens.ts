import { createToken, type ITokenConfig, Lexer, type TokenType } from "chevrotain";

/** Any Unicode dash or minus sign, as word processors and PDF files supply them. */
export const DASH = String.raw`[\p{Dash}\u02D7\u2043\u2796]`;
const SIGN = `(?:[+\uFF0B]|${DASH})`;
const NAME_PART = String.raw`[\p{L}\p{M}\p{N}_]`;
const NAME_END = String.raw`(?!\.?${NAME_PART})`;

/** Chevrotain cannot analyse Unicode classes, so each pattern is handed over as a matcher. */
function token(name: string, source: string, config: Partial<ITokenConfig> = {}): TokenType {
  const pattern = new RegExp(source, "iuy");
  const exec = (text: string, offset: number): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    return pattern.exec(text);
  };
  return createToken({ name, pattern: { exec }, line_breaks: false, ...config });
}

const Space = token("Space", String.raw`[\s\u0085\u200B-\u200F\u2060]+`, { group: Lexer.SKIPPED });
export const Comment = token("Comment", "(?:#|//)[^]*", { group: "comments" });

/** What fits no other token. The parser rejects it, and can then say what it expected. */
const Stray = token("Stray", String.raw`${SIGN}?${NAME_PART}+|[<=>←→⇔\p{Dash}]+|[^]`);

export const Name = token("Name", String.raw`${NAME_PART}+(?:\.${NAME_PART}+)*`, { label: "a cube's name" });

/** Keywords are not reserved: a cube may be called `at`. */
function keyword(word: string): TokenType {
  return token(word, word + NAME_END, { categories: [Name], label: `\`${word}\`` });
}
export const Manifold = keyword("manifold");
export const Method = keyword("method");
export const Cube = keyword("cube");
export const At = keyword("at");

export const Title = token("Title", String.raw`"(?:[^"\\]|\\[^])*"|[“„][^“”"]*[”“"]`, {
  label: "a title in double quotes",
});

export const Face = token("Face", String.raw`${SIGN}\s*[xyz]${NAME_END}`, {
  label: "a face, such as `+x` or `-z`",
});
const FarFace = token("FarFace", String.raw`${SIGN}\s*[xyz](?:${NAME_END}|(?=R${SIGN}|M[xyz]))`, {
  categories: [Face],
  push_mode: "word",
});
export const Arrow = token("Arrow", `<${DASH}+>|[↔⟷]\uFE0E?\uFE0F?`, { label: "`<->`", push_mode: "target" });

export const Turn = token("Turn", String.raw`R\s*${SIGN}\s*[xyz]`);
export const Power = token("Power", String.raw`\^\s*${SIGN}?\d{1,9}(?![\d.])|[²³]`);
export const Mirror = token("Mirror", "M[xyz]");
export const Identity = token("Identity", `I${NAME_END}`);

export const Open = token("Open", "\\(", { label: "`(`", push_mode: "center" });
export const Coordinate = token("Coordinate", String.raw`${SIGN}?\s*(?:\d+\.?\d*|\.\d+)(?:e${SIGN}?\d+)?`, {
  label: "a number",
});
export const Comma = token("Comma", ",", { label: "`,`" });
export const Close = token("Close", "\\)", { label: "`)`" });

/** `1.5` is a name or a number, and `R+x` a cube's face or a turn, by what precedes it on the line. */
const MODES = {
  start: [Space, Face, Arrow, Manifold, Method, Cube, At, Name, Open, Title, Comment, Stray],
  target: [Space, FarFace, Name, Comment, Stray],
  word: [Space, Turn, Power, Mirror, Identity, Comment, Stray],
  center: [Space, Coordinate, Comma, Close, Comment, Stray],
};

export const TOKENS: TokenType[] = [...new Set(Object.values(MODES).flat())];

/** Reads one line. */
export const lexer = new Lexer(
  { modes: MODES, defaultMode: "start" },
  { positionTracking: "onlyOffset", safeMode: true, skipValidations: true },
);
