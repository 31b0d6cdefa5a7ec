/** Uniform numbers in [0, 1), the same for a seed on every machine. */
export type Random = () => number;

/** A Weyl sequence, scrambled by the 32-bit finaliser of MurmurHash3. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** A whole number below `count`. */
export function randomBelow(random: Random, count: number): number {
  return Math.floor(random() * count);
}

/** A copy in random order (Fisher-Yates). */
export function shuffled<Item>(random: Random, items: readonly Item[]): Item[] {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const pick = randomBelow(random, last + 1);
    [result[last], result[pick]] = [result[pick], result[last]];
  }
  return result;
}
