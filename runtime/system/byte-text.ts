const UNITS = ["B", "kB", "MB", "GB", "TB"];

/** A size to three digits, in powers of 1000: `927 MB`. */
export function byteText(bytes: number): string {
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.max(
    0,
    UNITS.findLastIndex((_, index) => rounded >= 1000 ** index),
  );
  return `${rounded / 1000 ** power} ${UNITS[power]}`;
}
