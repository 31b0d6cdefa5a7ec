/** Saving and loading a metric, against moving the same number of bytes with no format at all. */
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadMetric, open } from "../../compiler/index.js";
import { save, solve } from "../../runtime/index.js";
import { type Bench, duration, type Row, sideBySide } from "../measure.js";

const ROUNDS = 5;

function row(work: string, [ours, baseline]: number[]): Row {
  const result = `${(ours / baseline).toFixed(1)} times as long`;
  return { work, ours: duration(ours), baseline: duration(baseline), result, target: "" };
}

export async function* run({ scratch }: Bench): AsyncGenerator<Row> {
  const metric = await solve(await open("poincare"), { n: 35 });
  const plain = join(scratch, "plain");
  for (const extension of [".npz", ".h5", ".vtu"]) {
    const path = join(scratch, `poincare${extension}`);
    await save(metric, path);
    const bytes = Buffer.alloc(statSync(path).size, 1);
    const writing = await sideBySide([() => save(metric, path), () => writeFileSync(plain, bytes)], ROUNDS);
    yield row(`Saving Poincare at N = 35 as ${extension}, against a plain write`, writing);
    if (extension === ".vtu") continue;
    const reading = await sideBySide([() => loadMetric(path), () => readFileSync(plain)], ROUNDS);
    yield row("Loading and measuring it, against a plain read", reading);
  }
}
