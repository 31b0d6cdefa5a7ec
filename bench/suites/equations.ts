import { open } from "../../compiler/index.js";
import { type MethodName, solve, solveHelmholtz } from "../../runtime/index.js";
import { countOf, KNOWN_SPECTRA, type KnownSpectrum, spectrumError } from "../known-spectra.js";
import { duration, MCUBE, output, type Row } from "../measure.js";

/** The whole command, at its default n. */
function spectrumRow(known: KnownSpectrum, count: number, mostSeconds?: number): Row {
  const start = performance.now();
  const flags = ["--method", known.method, "--count", `${count}`, "--json"];
  const { n, spectrum, clusters } = JSON.parse(output([...MCUBE, "spectrum", known.source, ...flags]));
  const seconds = (performance.now() - start) / 1000;
  const error = spectrumError(known, spectrum, clusters);
  return {
    work: `spectrum of ${known.name}, lowest ${count} (n = ${n})`,
    ours: duration(seconds),
    baseline: "known values",
    result: `relative error ${error.toExponential(0)}`,
    target: `${known.tolerance.toExponential(0)}${mostSeconds ? `, under ${mostSeconds} s` : ""}`,
    met: error <= known.tolerance && seconds < (mostSeconds ?? Number.POSITIVE_INFINITY),
  };
}

/** The source jumps at every face and has no symmetry, so it excites every mode. */
async function iterationsRow(source: string, name: string, method: MethodName): Promise<Row> {
  const metric = await solve(await open(source, { method }));
  const sizes = [8, 16, 24, 32];
  const counts = sizes.map(
    (n) =>
      solveHelmholtz(metric, 0.1, (cube, [x, y, z]) => Math.sin(cube + 3 * x + 5 * y * z + z), { n })
        .iterations,
  );
  const growth = counts[counts.length - 1] / counts[0];
  return {
    work: `Helmholtz iterations on ${name}, ${method}, n = ${sizes.join(", ")}`,
    ours: counts.join(", "),
    baseline: "n = 8",
    result: `${growth.toFixed(2)} times as many`,
    target: "none",
  };
}

export async function* run(): AsyncGenerator<Row> {
  for (const known of KNOWN_SPECTRA)
    yield known.name === "Poincare" ? spectrumRow(known, 15, 20) : spectrumRow(known, countOf(known));
  yield await iterationsRow("L(8,3)", "L(8,3)", "biharmonic");
  yield await iterationsRow("poincare", "Poincare", "geometric");
  yield await iterationsRow("jLvMLQQbfefgihhiixiptvvvgof", "Weeks", "charts");
}
