/** Dense LU of order 4096 on one thread, against our fastest matrix product and against LAPACK. */
import { simdSteps } from "../../runtime/kernels/lu.js";
import { matmul } from "../../runtime/kernels/matmul.js";
import { Workspace } from "../../runtime/kernels/workspace.js";
import { factorColumns, luFlops } from "../../runtime/linalg/lu.js";
import { seededRandom } from "../../runtime/system/random.js";
import { median, output, type Row } from "../measure.js";

const ORDER = 4096;
const ROUNDS = 3;
const TARGET = 0.7;

/** Does some work, and returns its GFLOP/s. */
type Trial = () => number;

function rate(flops: number, work: () => void): number {
  const start = performance.now();
  work();
  return flops / (performance.now() - start) / 1e6;
}

/** A small product is repeated up to this many operations, so that it is timed as long as a large one. */
const LEAST_FLOPS = 1e10;

function productTrial(flops: number, work: () => void): Trial {
  const repeats = Math.ceil(LEAST_FLOPS / flops);
  return () =>
    rate(repeats * flops, () => {
      for (let done = 0; done < repeats; done++) work();
    });
}

const random = seededRandom(1);

function randomize(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = random() - 0.5;
  return values;
}

function randomSquare(workspace: Workspace, size: number) {
  const storage = {
    size,
    data: randomize(workspace.allocate(size * size)),
    pivots: workspace.allocate(size),
  };
  return { data: storage.data, steps: simdSteps(workspace, storage) };
}

/** Both of our products, each at sizes that stay in the processor's caches and at a larger one. */
function productTrials(workspace: Workspace): Map<string, Trial> {
  const trials = new Map<string, Trial>();
  for (const [m, k, n] of [
    [48, 48, 48],
    [36, 36, 1296],
  ]) {
    const [a, b, c] = [m * k, k * n, m * n].map((length) => randomize(workspace.allocate(length)));
    const work = (): void => matmul(workspace, { m, n, k }, a, b, c);
    trials.set(`\`matmul\`, ${m} x ${k} x ${n}`, productTrial(2 * m * n * k, work));
  }
  for (const n of [192, 384, 1536]) {
    const { steps } = randomSquare(workspace, 2 * n);
    const work = (): void => steps.subtractProduct([n, 2 * n], [0, n], [n, 2 * n]);
    trials.set(`packed, order ${n}`, productTrial(2 * n ** 3, work));
  }
  return trials;
}

function luTrial(workspace: Workspace): Trial {
  const { data, steps } = randomSquare(workspace, ORDER);
  return () => {
    randomize(data);
    return rate(luFlops(ORDER), () => factorColumns(steps, ORDER));
  };
}

const LAPACK = `
import time, numpy as np
from scipy.linalg.lapack import dgetrf
a = np.asfortranarray(np.random.default_rng(1).random((${ORDER}, ${ORDER})) - 0.5)
dgetrf(a[:512, :512])
start = time.perf_counter()
dgetrf(a, overwrite_a=True)
print(time.perf_counter() - start)`;

const lapackTrial: Trial = () => luFlops(ORDER) / Number(output(["python3", "-c", LAPACK])) / 1e9;

export async function* run(): AsyncGenerator<Row> {
  const workspace = new Workspace();
  const products = productTrials(workspace);
  const trials = [luTrial(workspace), lapackTrial, ...products.values()];
  const rounds = Array.from({ length: ROUNDS }, () => trials.map((trial) => trial()));
  const [lu, lapack, ...rates] = trials.map((_, index) => median(rounds.map((round) => round[index])));
  const best = Math.max(...rates);
  const row = (against: string, baseline: number) => ({
    work: `Dense LU, order ${ORDER}, against ${against}`,
    ours: `${lu.toFixed(1)} GFLOP/s`,
    baseline: `${baseline.toFixed(1)} GFLOP/s`,
    result: `${Math.round((100 * lu) / baseline)}% of it`,
  });
  yield {
    ...row(`our best matrix product (${[...products.keys()][rates.indexOf(best)]})`, best),
    target: `at least ${100 * TARGET}%`,
    met: lu >= TARGET * best,
  };
  yield { ...row("LAPACK's `dgetrf`", lapack), target: "none" };
}
