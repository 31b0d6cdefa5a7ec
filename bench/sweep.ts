/** `npm run sweep -- NAME ARGUMENT...`: runs one of the long studies in `sweeps`. */
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { allowFusedMultiplyAdd } from "../runtime/kernels/load.js";

const [name, ...args] = process.argv.slice(2);
const known = readdirSync(new URL("sweeps", import.meta.url))
  .filter((file) => file.endsWith(".js"))
  .map((file) => basename(file, ".js"));
if (!known.includes(name)) {
  console.error(`Name one of the sweeps: ${known.join(", ")}.`);
  process.exit(2);
}

allowFusedMultiplyAdd();
const sweep = (await import(`./sweeps/${name}.js`)) as { run(args: string[]): Promise<void> };
await sweep.run(args);
