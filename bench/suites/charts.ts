import { join } from "node:path";
import { type Bench, fasterRow, MCUBE, output, type Row, sideBySide } from "../measure.js";

/** The Weeks manifold, as the library's `weeks` was cut from it. */
const WEEKS = "jLvMLQQbfefgihhiixiptvvvgof";

export async function* run({ shared }: Bench): AsyncGenerator<Row> {
  const [ours, prototype] = await sideBySide(
    [
      () => output([...MCUBE, "solve", WEEKS, "--method", "charts", "-n", "20", "--json"]),
      () => output(["python3", join(shared, "reference", "charts.py"), WEEKS, "20"]),
    ],
    3,
  );
  yield fasterRow("`charts`, Weeks, N = 20: the whole command, against the prototype's", ours, prototype, 10);
}
