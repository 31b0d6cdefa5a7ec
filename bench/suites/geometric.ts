/** The Weeks manifold's hyperbolic metric against the prototype's, and how long the method takes to give up. */
import { join } from "node:path";
import { surfaceTimesCircle } from "../../compiler/families/surface.js";
import { geometricPlanner } from "../../compiler/plan/geometric/planner.js";
import { subjectOfTriangulation } from "../../compiler/read.js";
import { triangulateCubes } from "../../compiler/triangulation/from-cubes.js";
import { type Bench, duration, fasterRow, MCUBE, output, type Row, sideBySide } from "../measure.js";

const WEEKS = "jLvMLQQbfefgihhiixiptvvvgof";

/** Its product with a circle has 24,960 tetrahedra, just under the limit, and no metric of constant curvature. */
const GENUS = 209;
const MOST_SECONDS = 60;

async function givingUp(): Promise<Row> {
  const tets = triangulateCubes(surfaceTimesCircle(GENUS).cubes);
  const subject = subjectOfTriangulation("product", tets, undefined);
  const [seconds] = await sideBySide([() => geometricPlanner.retriangulate?.(subject)], 1);
  return {
    work: `\`geometric\`: a search in vain on ${tets.size} tetrahedra`,
    ours: duration(seconds),
    baseline: "none",
    result: "",
    target: `under ${MOST_SECONDS} s`,
    met: seconds < MOST_SECONDS,
  };
}

export async function* run({ shared }: Bench): AsyncGenerator<Row> {
  const [ours, prototype] = await sideBySide(
    [
      () => output([...MCUBE, "solve", WEEKS, "--method", "geometric", "-n", "20", "--json"]),
      () => output(["python3", join(shared, "reference", "geometric.py"), WEEKS, "20"]),
    ],
    5,
  );
  yield fasterRow("`geometric`: Weeks at N = 20, whole command", ours, prototype, 5);
  yield await givingUp();
}
