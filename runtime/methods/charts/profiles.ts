/** A polynomial on [0, 1], by ascending coefficients. `docs/charts.md` says what each must satisfy. */
export type Profile = readonly number[];

/** Weighs a chart: w(t) + w(1 - t) = 1, and w is positive below 1, where it has a triple zero. */
export const WEIGHT: Profile = [1, 0, 0, -16, 45, -60, 42, -12];

/** Brings in a chart's skew: h(t) + h(1 - t) = 1, and h has a double zero at 0. */
export const STEP: Profile = [0, 0, 3, -2];

/** (4 t (1 - t))^3, which keeps the blend positive. */
export const BUMP: Profile = [0, 0, 0, 64, -192, 192, -64];

/** The factor of each product of two bumps. */
export const BUMP_HEIGHT = 0.03;

/** Lifts a face's jump into the cube: s (1 - s)^3. */
export const LIFT: Profile = [0, 1, -3, 3, -1];

/** The cubic with the value and slope `a` at 0, and `b` at 1. */
export function cubicBetween(a: readonly number[], b: readonly number[]): Profile {
  const rise = b[0] - a[0];
  return [a[0], a[1], 3 * rise - 2 * a[1] - b[1], a[1] + b[1] - 2 * rise];
}

/** The quintic with the value and two derivatives `a` at 0, and `b` at 1. */
export function quinticBetween(a: readonly number[], b: readonly number[]): Profile {
  const rise = b[0] - a[0] - a[1] - a[2] / 2;
  const slope = b[1] - a[1] - a[2];
  const bend = (b[2] - a[2]) / 2;
  const top = [10 * rise - 4 * slope + bend, 7 * slope - 15 * rise - 2 * bend, 6 * rise - 3 * slope + bend];
  return [a[0], a[1], a[2] / 2, ...top];
}

/** Writes `count` Taylor coefficients of profile(t), or on side 1 of profile(1 - t), by Horner's rule. */
export function expand(profile: Profile, side: number, t: number, count: number, out: Float64Array): void {
  const at = side === 0 ? t : 1 - t;
  const slope = 1 - 2 * side;
  for (let power = 0; power < count; power++) out[power] = 0;
  for (let term = profile.length - 1; term >= 0; term--) {
    for (let power = count - 1; power > 0; power--) out[power] = out[power] * at + slope * out[power - 1];
    out[0] = out[0] * at + profile[term];
  }
}
