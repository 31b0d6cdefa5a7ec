import { availableParallelism } from "node:os";
import { SOLVER_NAMES, type SolverName } from "../biharmonic/solver.js";
import { type MethodName, STAGES, type Stage } from "../geometry/metric.js";
import { invalidOption } from "../system/errors.js";
import { type Progress, SILENT } from "../system/progress.js";
import type { Settings } from "./method.js";

export const DEFAULT_N = 20;
export const LEAST_N = 6;
export const MOST_N = 128;
const MOST_THREADS = 1024;
const DEFAULT_PARTITION = [2, 3] as const;
const MOST_EXPONENT = 16;

export interface SolveOptions {
  /** The number of grid points along an edge: from 6 to 128, and 20 by default. */
  readonly n?: number;
  /** `biharmonic` only: how its equations are solved. `galerkin` by default. */
  readonly solver?: SolverName;
  /** `biharmonic` only: stops before the metric is C1. */
  readonly stage?: Stage;
  /** `biharmonic` only: the exponents k and l of the paper's partition function. [2, 3] by default. */
  readonly partition?: readonly [k: number, l: number];
  /** The most threads to use: all cores by default. It does not change the result. */
  readonly threads?: number;
  /** False keeps the `collocation` solver away from its cache of LU factors. */
  readonly cache?: boolean;
  readonly progress?: Progress;
}

const OPTION_NAMES = ["n", "solver", "stage", "partition", "threads", "cache", "progress"];

function requireWhole(what: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw invalidOption(`${what} cannot be ${value}`, `Give a whole number from ${least} to ${most}.`);
}

function requireChoice(what: string, value: string, choices: readonly string[]): void {
  if (!choices.includes(value))
    throw invalidOption(`there is no ${what} "${value}"`, `Choose from ${choices.join(", ")}.`);
}

/** Checks the options, also against the method once that is known, and fills in the defaults. */
export function settingsOf(options: SolveOptions, method?: MethodName): Settings {
  for (const name of Object.keys(options)) requireChoice("option", name, OPTION_NAMES);
  const { n = DEFAULT_N, solver = "galerkin", stage = "c1", partition = DEFAULT_PARTITION } = options;
  const { threads = availableParallelism(), cache = true, progress = SILENT } = options;
  requireWhole("N", n, LEAST_N, MOST_N);
  requireWhole("the number of threads", threads, 1, MOST_THREADS);
  requireChoice("solver", solver, SOLVER_NAMES);
  requireChoice("stage", stage, STAGES);
  if (partition.length !== 2)
    throw invalidOption("the partition needs two exponents", "Give k and l, such as 2,3.");
  requireWhole("the partition's k", partition[0], 1, MOST_EXPONENT);
  requireWhole("the partition's l", partition[1], 2, MOST_EXPONENT);

  const special = [
    solver !== "galerkin" && "solver",
    stage !== "c1" && "stage",
    partition.join() !== DEFAULT_PARTITION.join() && "partition",
  ].find(Boolean);
  if (special && method !== undefined && method !== "biharmonic") {
    throw invalidOption(
      `the method \`${method}\` has no ${special} to choose`,
      "That option belongs to `biharmonic`.",
    );
  }
  return { n, solver, stage, partition, threads, cache, progress };
}
