/** `mcube check` on the whole orientable census, as a list of signatures. */
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { readCensus } from "../census.js";
import { type Bench, duration, MCUBE, output, type Row } from "../measure.js";

const MOST_SECONDS = 60;

export async function* run({ shared, scratch }: Bench): AsyncGenerator<Row> {
  const rows = readCensus(join(shared, "census/orientable.tsv.gz"));
  const list = join(scratch, "orientable.txt");
  writeFileSync(list, rows.map(({ signature, name }) => `${signature} ${name}\n`).join(""));
  for (const threads of new Set([1, availableParallelism()])) {
    const start = performance.now();
    // Most rows do not comply, so the exit status is 1.
    const lines = output([...MCUBE, "check", "--json", "--threads", `${threads}`, list], 1, [1])
      .trimEnd()
      .split("\n");
    const seconds = (performance.now() - start) / 1000;
    const agreeing = rows.filter(({ h1, compliant }, at) => {
      const found = JSON.parse(lines[at] ?? "{}") as { h1?: string; compliant?: boolean };
      return found.h1 === h1 && found.compliant === compliant;
    });
    yield {
      work: `\`check\` the ${rows.length} orientable census rows, ${threads === 1 ? "1 thread" : `${threads} threads`}`,
      ours: duration(seconds),
      baseline: "none",
      result: `${agreeing.length} agree with the census`,
      target: `all, in under ${MOST_SECONDS} s`,
      met: agreeing.length === rows.length && seconds < MOST_SECONDS,
    };
  }
}
