/** The paper's method with the `galerkin` solver, against the numpy prototype and against itself. */
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { mcubeText } from "../../compiler/emit/mcube-text.js";
import { surfaceTimesCircle } from "../../compiler/families/surface.js";
import { open } from "../../compiler/index.js";
import { packagePath } from "../../compiler/package-root.js";
import { galerkinSolver } from "../../runtime/biharmonic/galerkin.js";
import { cubeMetric } from "../../runtime/methods/biharmonic/cube-metric.js";
import { DEFAULT_N, settingsOf } from "../../runtime/methods/options.js";
import { byteText } from "../../runtime/system/byte-text.js";
import {
  type Bench,
  duration,
  fasterRow,
  longerRow,
  MCUBE,
  median,
  output,
  type Row,
  sideBySide,
} from "../measure.js";

const PYTHON = process.env.MCUBE_PYTHON ?? "python3";
const POINCARE = packagePath("manifolds/poincare.mcube");
/** Cube 0 of this triangulation has no symmetry of its own. */
const ASYMMETRIC = "mLLLAvQAQbefgfkiikjlllhhqhqaqxaqaqa";
const ROUNDS = 3;
const MOST_BYTES = 1e9;

/** Prints the seconds of one `cube_metric`, after another that warms it. The solver is set up beforehand. */
const PROTOTYPE_CUBE = `
import sys, time
sys.path.insert(0, sys.argv[1])
import biharmonic, israel
from multicube import CORNERS, decode_isosig, from_tetrahedra
cubes, n = from_tetrahedra(decode_isosig(sys.argv[2])), int(sys.argv[3])
valence, solver = {c: [cubes.valence[0, c, j] for j in range(3)] for c in CORNERS}, biharmonic.Biharmonic(n)
for _ in range(2):
    start = time.perf_counter()
    biharmonic.cube_metric(valence, solver, israel.lobatto(n))
print(time.perf_counter() - start)`;

async function wholeCommand({ shared }: Bench): Promise<Row> {
  const [ours, baseline] = await sideBySide(
    [
      () => output([...MCUBE, "solve", POINCARE, "-n", "35", "--no-cache", "--threads", "1", "--json"]),
      () => output([PYTHON, join(shared, "reference/biharmonic.py"), POINCARE, "35"]),
    ],
    ROUNDS,
  );
  return fasterRow("Whole command, Poincare, N = 35, 1 thread", ours, baseline, 15);
}

/** Returns a timer of the asymmetric cube's metric at any N: the median seconds, once warm. */
async function cubeTimer(): Promise<(n: number) => Promise<number>> {
  const { plan } = await open(ASYMMETRIC, { method: "biharmonic", keepCubes: true });
  if (plan.method !== "biharmonic") throw new Error("The cube has no plan.");
  const { corners } = plan.classes[plan.classOf[0]];
  return async (n) => {
    const work = () => cubeMetric({ ...settingsOf({ n }), corners }, galerkinSolver(n));
    await sideBySide([work], 2);
    return (await sideBySide([work], 5))[0];
  };
}

/** The median of each timer's seconds. They take turns. */
async function inTurns(timers: readonly (() => number | Promise<number>)[]): Promise<number[]> {
  const times = timers.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, timer] of timers.entries()) times[index].push(await timer());
  }
  return times.map(median);
}

async function* oneCube({ shared }: Bench): AsyncGenerator<Row> {
  const timer = await cubeTimer();
  for (const [n, target] of [
    [35, 8],
    [64, 12],
  ]) {
    const command = [PYTHON, "-c", PROTOTYPE_CUBE, join(shared, "reference"), ASYMMETRIC, `${n}`];
    const [ours, baseline] = await inTurns([() => timer(n), () => Number(output(command))]);
    yield fasterRow(`One cube with no symmetry, warm, N = ${n}, 1 thread`, ours, baseline, target);
  }
  const [fine, coarse] = await inTurns([() => timer(64), () => timer(32)]);
  yield longerRow("That cube at N = 64, against N = 32", fine, coarse, 12);
}

async function moreCubes({ scratch }: Bench): Promise<Row> {
  const commands = [101, 11].map((genus) => {
    const source = join(scratch, `genus-${genus}.mcube`);
    writeFileSync(source, mcubeText(`Genus ${genus}`, "biharmonic", surfaceTimesCircle(genus)));
    return () => output([...MCUBE, "solve", source, "--threads", "1", "-o", join(scratch, `${genus}.npz`)]);
  });
  const [many, few] = await sideBySide(commands, ROUNDS);
  return longerRow(
    `Whole command with .npz, N = ${DEFAULT_N}: 1,000 cubes against 100 of the same classes`,
    many,
    few,
    11,
  );
}

/** Makes a process write its peak resident bytes, over all its threads, to a file as it ends. */
function reportingPeakTo(file: string): string {
  const code = `import { writeFileSync } from "node:fs";
    process.on("exit", () => writeFileSync(${JSON.stringify(file)}, String(1024 * process.resourceUsage().maxRSS)));`;
  return `--import=data:text/javascript,${encodeURIComponent(code)}`;
}

async function peakMemory({ scratch }: Bench): Promise<Row> {
  const [node, cli] = MCUBE;
  const [metric, peak] = [join(scratch, "poincare.npz"), join(scratch, "peak")];
  const command = [node, reportingPeakTo(peak), cli, "solve", POINCARE, "-n", "96", "-o", metric];
  const [seconds] = await sideBySide([() => output(command)], 1);
  rmSync(metric);
  const bytes = Number(readFileSync(peak, "utf8"));
  return {
    work: "Poincare at N = 96, written to .npz, all threads",
    ours: duration(seconds),
    baseline: "none",
    result: `${byteText(bytes)} at the peak`,
    target: `under ${byteText(MOST_BYTES)}`,
    met: bytes < MOST_BYTES,
  };
}

export async function* run(bench: Bench): AsyncGenerator<Row> {
  yield await wholeCommand(bench);
  yield* oneCube(bench);
  yield await moreCubes(bench);
  yield await peakMemory(bench);
}
