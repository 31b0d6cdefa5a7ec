/** A user's text for a message: on one line, with no control characters, and cut short if it is long. */
export function excerpt(text: string, most = 60): string {
  const short = text.length > most ? `${text.slice(0, most - 3)}...` : text;
  return short.replace(/\s/g, " ").replace(/[\p{Cc}\p{Cs}]/gu, "\ufffd");
}
