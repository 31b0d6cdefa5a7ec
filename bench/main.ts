/** `npm run bench -- [SUITE...] [--shared DIR]`: runs the suites in `suites`, and prints a Markdown table. */
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { allowFusedMultiplyAdd } from "../runtime/kernels/load.js";
import type { Bench, Row } from "./measure.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { shared: { type: "string" } },
});
const known = readdirSync(new URL("suites", import.meta.url))
  .filter((file) => file.endsWith(".js"))
  .map((file) => basename(file, ".js"));
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are: ${known.join(", ")}.`);
  process.exit(2);
}

allowFusedMultiplyAdd();
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}\n`);
console.log("| Work | mcube | Baseline | Result | Target |\n|---|---|---|---|---|");
for (const name of positionals.length > 0 ? positionals : known) {
  const suite = (await import(`./suites/${name}.js`)) as { run(bench: Bench): AsyncIterable<Row> };
  const scratch = mkdtempSync(join(tmpdir(), "mcube-bench-"));
  try {
    for await (const row of suite.run({
      shared: resolve(values.shared ?? process.env.MCUBE_SHARED ?? "../shared"),
      scratch,
    })) {
      const target = row.met === false ? `${row.target}: **missed**` : row.target;
      console.log(`| ${[row.work, row.ours, row.baseline, row.result, target].join(" | ")} |`);
      if (row.met === false) process.exitCode = 1;
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
