import { spawnSync } from "node:child_process";
import { packagePath } from "../compiler/package-root.js";

/** What every benchmark is given. */
export interface Bench {
  /** The folder that holds the prototypes (`reference`), the paper's `tables` and the `census`. */
  readonly shared: string;
  /** An empty folder for its files. */
  readonly scratch: string;
}

/** One line of the report. Both sides are measured in this run. */
export interface Row {
  readonly work: string;
  readonly ours: string;
  readonly baseline: string;
  readonly result: string;
  readonly target: string;
  /** Undefined where there is no target. */
  readonly met?: boolean;
}

export const MCUBE: readonly string[] = [process.execPath, packagePath("dist/bundle/cli.js")];

/**
 * Runs a command, and returns its output. OpenBLAS is free to pick its best kernel on `threads` threads, and Node
 * reads no extra certificates, which would slow every start and so flatter a ratio to `node -e 0`.
 */
export function output(command: readonly string[], threads = 1, statuses: readonly number[] = [0]): string {
  const {
    OPENBLAS_CORETYPE: _core,
    OPENBLAS_L2_SIZE: _cache,
    NODE_EXTRA_CA_CERTS: _certificates,
    ...rest
  } = process.env;
  const env = { ...rest, OPENBLAS_NUM_THREADS: `${threads}`, PYTHONDONTWRITEBYTECODE: "1" };
  const run = spawnSync(command[0], command.slice(1), { env, encoding: "utf8", maxBuffer: 2 ** 29 });
  if (!statuses.includes(run.status ?? -1))
    throw new Error(`${command.join(" ")} failed:\n${run.error ?? run.stderr}`);
  return run.stdout;
}

export function median(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median seconds of each piece of work. They take turns, so that a drift in speed hits all alike. */
export async function sideBySide(works: readonly (() => unknown)[], rounds: number): Promise<number[]> {
  const times = works.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      const start = performance.now();
      await work();
      times[index].push((performance.now() - start) / 1000);
    }
  }
  return times.map(median);
}

export function duration(seconds: number): string {
  return seconds < 1
    ? `${Number((1000 * seconds).toPrecision(3))} ms`
    : `${Number(seconds.toPrecision(3))} s`;
}

/** A row for work that must be at least `target` times faster than its baseline. */
export function fasterRow(work: string, ours: number, baseline: number, target: number): Row {
  const result = `${(baseline / ours).toFixed(1)} times faster`;
  const met = baseline / ours >= target;
  return {
    work,
    ours: duration(ours),
    baseline: duration(baseline),
    result,
    target: `at least ${target}`,
    met,
  };
}

/** A row for work that may take at most `target` times as long as its baseline. */
export function longerRow(work: string, ours: number, baseline: number, target: number): Row {
  const result = `${(ours / baseline).toFixed(1)} times as long`;
  const met = ours / baseline <= target;
  return {
    work,
    ours: duration(ours),
    baseline: duration(baseline),
    result,
    target: `at most ${target}`,
    met,
  };
}
