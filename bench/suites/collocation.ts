/** The time and peak memory of factoring the paper's largest matrix, N = 35, in a process of its own. */
import { availableParallelism } from "node:os";
import { byteText } from "../../runtime/system/byte-text.js";
import { duration, output, type Row } from "../measure.js";

const MOST_SECONDS = 600;
const MOST_BYTES = 4e9;

function imports(name: string, path: string): string {
  return `import { ${name} } from ${JSON.stringify(new URL(`../../runtime/${path}.js`, import.meta.url))};`;
}

/** Factors with no cache, and prints the seconds and the peak resident bytes of all its threads. */
function program(threads: number): string {
  return `
    ${imports("collocationSolver", "biharmonic/collocation")}
    ${imports("allowFusedMultiplyAdd", "kernels/load")}
    ${imports("SILENT", "system/progress")}
    allowFusedMultiplyAdd();
    await collocationSolver(35, { threads: ${threads}, cache: false, progress: SILENT });
    console.log(JSON.stringify([performance.now() / 1000, 1024 * process.resourceUsage().maxRSS]));`;
}

export async function* run(): AsyncGenerator<Row> {
  for (const threads of new Set([1, Math.min(4, availableParallelism())])) {
    const command = [process.execPath, "--input-type=module", "-e", program(threads)];
    const [seconds, bytes] = JSON.parse(output(command)) as [number, number];
    yield {
      work: `\`collocation\` factors at N = 35, ${threads === 1 ? "1 thread" : `${threads} threads`}`,
      ours: duration(seconds),
      baseline: "none",
      result: `${byteText(bytes)} at the peak`,
      target: `under ${MOST_SECONDS / 60} min and ${byteText(MOST_BYTES)}`,
      met: seconds < MOST_SECONDS && bytes < MOST_BYTES,
    };
  }
}
