import type { Budget } from "./budget.js";
import { dampedStep, type Pattern, sumOfProducts } from "./sparse.js";

export interface Equations {
  /** Of the Jacobian. */
  readonly pattern: Pattern;
  /** The work of one evaluation. */
  readonly work: number;
  /** Adds the residuals and the Jacobian's entries to zeroed arrays. False where x is out of bounds. */
  evaluate(x: Float64Array, residuals: Float64Array, jacobian: Float64Array): boolean;
}

export interface Effort {
  readonly steps: number;
  /** It stops after three steps in a row that each remove less than this share of the sum of squares. */
  readonly progress: number;
}

/** Below this, a step gains nothing on residuals that are sums of angles or differences of unit lengths. */
const ROUNDING = 4e-15;

function stateOf({ pattern }: Equations) {
  return { residuals: new Float64Array(pattern.rows), jacobian: new Float64Array(pattern.column.length) };
}

function largest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}

/**
 * Lowers the sum of the squared residuals by the Levenberg-Marquardt method, which suits a singular Jacobian.
 * It moves `x`, and returns the largest residual there: infinity if the start is out of bounds.
 */
export function minimise(equations: Equations, x: Float64Array, effort: Effort, budget: Budget): number {
  let here = stateOf(equations);
  let there = stateOf(equations);
  const squaresAt = (point: Float64Array, { residuals, jacobian }: typeof here): number => {
    budget.spend(equations.work);
    const inside = equations.evaluate(point, residuals.fill(0), jacobian.fill(0));
    return inside ? sumOfProducts(residuals, residuals) : Number.POSITIVE_INFINITY;
  };
  let squares = squaresAt(x, here);
  if (!Number.isFinite(squares)) return Number.POSITIVE_INFINITY;
  let damping = Math.min(1, largest(here.residuals));
  let slow = 0;
  for (let step = 0; step < effort.steps && slow < 3 && damping < 1e8 && !budget.spent; step++) {
    const worst = largest(here.residuals);
    if (worst < ROUNDING) break;
    // The floor keeps rounding errors from drifting along the directions that change nothing.
    damping = Math.max(damping, 1e-9);
    const trial = dampedStep(equations.pattern, here.jacobian, here.residuals, damping, budget);
    for (let i = 0; trial && i < x.length; i++) trial[i] = x[i] - trial[i];
    const reached = trial ? squaresAt(trial, there) : Number.POSITIVE_INFINITY;
    if (trial && reached < squares) {
      slow = reached > (1 - effort.progress) * squares ? slow + 1 : 0;
      x.set(trial);
      [here, there] = [there, here];
      squares = reached;
      damping /= 5;
    } else if (worst < 100 * ROUNDING) break;
    else damping *= 4;
  }
  return largest(here.residuals);
}
