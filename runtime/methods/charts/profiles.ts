/** The polynomials on [0, 1] that shape the metric, by ascending coefficients. `docs/charts.md` says what each must satisfy. */
export type Profile = readonly number[];

/** Turns a face: 3 t^2 - 2 t^3 goes from 0 to 1, and one derivative vanishes at each end. */
export const TURN: Profile = [0, 0, 3, -2];

/** Stretches a face: from 0 to 1, and two derivatives vanish at each end. */
export const STRETCH: Profile = [0, 0, 0, 10, -15, 6];

/** Weighs a chart: 1 minus `STRETCH`. */
export const WEIGHT: Profile = [1, 0, 0, -10, 15, -6];

/** (4 t (1 - t))^3, which keeps the blend positive. */
export const BUMP: Profile = [0, 0, 0, 64, -192, 192, -64];

/** The factor of each product of two bumps. */
export const BUMP_HEIGHT = 0.1;

/** Lifts a face's jump into the cube: s (1 - s)^4. */
export const LIFT: Profile = [0, 1, -4, 6, -4, 1];

/** The most Taylor coefficients that are needed: the second derivative of a lift takes a chart's fourth. */
export const MOST_POWERS = 5;

/** Writes the Taylor coefficients of t -> profile(t), or of profile(1 - t) on side 1, by repeated Horner steps. */
export function expand(profile: Profile, side: number, t: number, out: Float64Array): void {
  const at = side === 0 ? t : 1 - t;
  const last = out.length - 1;
  for (let power = 0; power <= last; power++) out[power] = 0;
  for (let term = profile.length - 1; term >= 0; term--) {
    for (let power = last; power > 0; power--) out[power] = out[power] * at + out[power - 1];
    out[0] = out[0] * at + profile[term];
  }
  if (side === 1) for (let power = 1; power <= last; power += 2) out[power] = -out[power];
}
