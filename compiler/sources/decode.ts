import { isUtf8 } from "node:buffer";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { report } from "../diagnostics/report.js";
import type { Outcome } from "../plan/planner.js";

/** Turns a file's bytes into text, piece by piece. */
export interface Decoder {
  /** The text of the next bytes. A character that they cut in two is held back, unless they are the last. */
  decode(bytes: Uint8Array, last: boolean): string;
  /** Whether some bytes so far were not UTF-8, and were taken for Windows-1252. */
  guessed: boolean;
}

/** The characters of the bytes 0x80 to 0x9f. Node 20's own decoder takes them for Latin-1 controls. */
const WINDOWS_1252 = "€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

/** How many bytes at the start of a file decide its encoding. */
export const SAMPLE_BYTES = 4096;

export function startsWithBytes(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, at) => bytes[at] === byte);
}

/** How many bytes at the end begin a UTF-8 character that may go on. */
function unfinished(bytes: Uint8Array): number {
  for (let back = 1; back <= 3; back++) if (bytes[bytes.length - back] >= 0xc0) return back;
  return 0;
}

function eightBitDecoder(): Decoder {
  let held: Uint8Array = new Uint8Array();
  return {
    guessed: false,
    decode(bytes, last) {
      const all = Buffer.concat([held, bytes]);
      const whole = all.subarray(0, all.length - (last ? 0 : unfinished(all)));
      held = all.subarray(whole.length);
      if (isUtf8(whole)) return whole.toString();
      this.guessed = true;
      return whole
        .toString("latin1")
        .replace(/^ï»¿/, "")
        .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
    },
  };
}

function sixteenBitDecoder(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding);
  return { guessed: false, decode: (bytes, last) => decoder.decode(bytes, { stream: !last }) };
}

/** Without a byte-order mark, UTF-16 shows in the zero halves of its ASCII characters. */
function decoderOf(sample: Uint8Array): Decoder {
  if (startsWithBytes(sample, [0xff, 0xfe])) return sixteenBitDecoder("utf-16le");
  if (startsWithBytes(sample, [0xfe, 0xff])) return sixteenBitDecoder("utf-16be");
  const zeros = [0, 0];
  for (let at = 0; at < sample.length; at++) if (sample[at] === 0) zeros[at & 1]++;
  if (zeros[0] + zeros[1] <= 1 + sample.length / 32) return eightBitDecoder();
  return sixteenBitDecoder(zeros[1] > zeros[0] ? "utf-16le" : "utf-16be");
}

function isUtf32(sample: Uint8Array): boolean {
  const words = Buffer.from(sample.subarray(0, 64));
  if (words.length < 8 || words.length % 4 !== 0) return false;
  const starts = Array.from({ length: words.length / 4 }, (_, word) => 4 * word);
  const isCharacter = (point: number): boolean => point > 8 && point < 0x20000;
  return (
    starts.every((at) => isCharacter(words.readUInt32LE(at))) ||
    starts.every((at) => isCharacter(words.readUInt32BE(at)))
  );
}

/** Text has next to no control characters but white space. */
function isBinary(text: string): boolean {
  return (text.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 2 + text.length / 50;
}

/** The decoder that suits a file which starts with these bytes, unless it is not text that we can read. */
export function chooseDecoder(start: Uint8Array, file: string): Outcome<Decoder> {
  const sample = start.subarray(0, SAMPLE_BYTES);
  if (isUtf32(sample)) return { diagnostics: [report("unsupported-encoding", { encoding: "UTF-32" }, file)] };
  if (isBinary(decoderOf(sample).decode(sample, false))) {
    return { diagnostics: [report("binary-file", { file }, file)] };
  }
  return { value: decoderOf(sample), diagnostics: [] };
}

/** The warning, if one is due, that a decoder had to guess. */
export function guessWarnings(decoder: Decoder, file: string): Diagnostic[] {
  return decoder.guessed ? [report("guessed-encoding", { file }, file)] : [];
}

/**
 * A whole file as text, without its byte-order mark. It may be UTF-8, or UTF-16 of either byte order, each
 * with or without a mark. Other 8-bit text is read as Windows-1252, with a warning.
 */
export function decodeText(bytes: Uint8Array, file: string): Outcome<string> {
  const { value: decoder, diagnostics } = chooseDecoder(bytes, file);
  if (!decoder) return { diagnostics };
  const value = decoder.decode(bytes, true).replace(/^\ufeff+/, "");
  return { value, diagnostics: guessWarnings(decoder, file) };
}
