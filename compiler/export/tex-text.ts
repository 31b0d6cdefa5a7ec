/** Users' text for LaTeX, in ASCII and with no package, so that any engine and any paper's preamble takes it. */

function table(keys: string, values: readonly string[]): [string, string][] {
  return [...keys].map((key, at) => [key, values[at]]);
}

const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega " +
  "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega";

const SYMBOLS = new Map([
  ...[..."#$%&_"].map((mark): [string, string] => [mark, `\\${mark}`]),
  ...table(
    "\\{}<>|~×·−αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
    `\\backslash \\{ \\} < > | \\sim \\times \\cdot - \\${GREEK.replaceAll(" ", " \\")}`
      .split(" ")
      .map((symbol) => `\${${symbol}}$`),
  ),
  ...table(
    "⁰¹²³⁴⁵⁶⁷⁸⁹",
    [..."0123456789"].map((digit) => `\${}^${digit}$`),
  ),
  ...table(
    "ßøØæÆœŒłŁı",
    ["ss", "o", "O", "ae", "AE", "oe", "OE", "l", "L", "i"].map((name) => `{\\${name}}`),
  ),
  // The braces keep these out of ligatures.
  ...table("^-–—`‘'’\"“”", [
    "\\^{}",
    "{-}",
    "{--}",
    "{---}",
    "{`}",
    "{`}",
    "{'}",
    "{'}",
    "{''}",
    "{``}",
    "{''}",
  ]),
]);

/** Combining marks, and the commands that put them on a letter. */
const ACCENTS = new Map(
  table("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", [..."`'^~=u.\"rHvc"]),
);

function texCharacter(character: string): string {
  if (/[\s\p{Cc}]/u.test(character)) return " ";
  const known = SYMBOLS.get(character) ?? (/[!-~]/.test(character) ? character : undefined);
  if (known !== undefined) return known;
  const [letter, mark, ...more] = character.normalize("NFD");
  const accent = ACCENTS.get(mark);
  if (accent && more.length === 0 && /[a-z]/i.test(letter)) return `\\${accent}{${letter}}`;
  return `[U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`;
}

/** Text as LaTeX prints it, one piece a character. One that TeX's own fonts lack is shown by its code point. */
export function texPieces(text: string): string[] {
  return [...text.normalize()].map(texCharacter);
}
