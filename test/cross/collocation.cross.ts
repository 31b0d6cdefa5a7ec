import { join } from "node:path";
import test from "ava";
import { scratchFolder } from "../support/cli.js";
import { largestDifference, quietSolver, randomSlopes } from "../support/collocation.js";
import { python } from "./outside.js";

const SOLVE = `
import json, sys, numpy as np
from collocation import Collocation
n, slopes = json.load(open(sys.argv[1]))
shape = (n,) * (len(slopes) // 2 - 1)
print(json.dumps(Collocation(n).solve([np.reshape(s, shape) for s in slopes]).ravel().tolist()))`;

test("the parity blocks solve what the prototype's unsplit matrix and LAPACK solve", async (t) => {
  for (const [n, dimension] of [
    [20, 2],
    [21, 2],
    [11, 3],
    [12, 3],
  ]) {
    const slopes = randomSlopes(n, dimension, n);
    const folder = scratchFolder(t, { "data.json": JSON.stringify([n, slopes.map((side) => [...side])]) });
    const expected = await python(["-c", SOLVE, join(folder, "data.json")]);
    const error = largestDifference((await quietSolver(n)).solve(slopes), expected);
    // The condition number is below 1e7, and the solution below 0.1.
    t.true(error < 1e-10, `N = ${n} in ${dimension}-D is off by ${error}`);
  }
});
