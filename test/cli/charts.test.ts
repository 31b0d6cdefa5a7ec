import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { LAYERED_43_2 } from "../support/charts.js";
import { jsonLines, mcube, scratchFolder } from "../support/cli.js";

/** RP3 as one cube. Only two cubes meet round each edge. */
const ONE_CUBE = "cube 1\n1 -x <-> 1 +x R+x^2\n1 -y <-> 1 +y R+y^2\n1 -z <-> 1 +z R+z^2\n";

async function solved(args: string[], cwd = undefined) {
  return jsonLines(await mcube(["solve", ...args, "-n", "8", "--json"], { cwd }))[0];
}

test("an author's cubes are refused and left alone, and `import` writes a repaired file", async (t) => {
  const cwd = scratchFolder(t, { "own.mcube": ONE_CUBE });
  t.like(await solved(["own.mcube", "--method", "charts"], cwd), {
    ok: false,
    diagnostics: [{ code: "link-not-simplicial" }],
  });
  const imported = await mcube(["import", "own.mcube", "--method", "charts", "-o", "new.mcube"], { cwd });
  t.regex(imported.stderr, /charts-retriangulated/);
  t.is(readFileSync(join(cwd, "own.mcube"), "utf8"), ONE_CUBE);
  t.like(jsonLines(await mcube(["check", "new.mcube", "--json"], { cwd })), [{ ok: true, h1: "Z_2" }]);
  t.like(await solved(["new.mcube"], cwd), { ok: true, method: "charts" });
});

test("an imported file has the very metric of its signature", async (t) => {
  const cwd = scratchFolder(t);
  await mcube(["import", "dLQbcbchhjs", "-o", "lens.mcube"], { cwd });
  const { cubes, volume, k_jump, eigenvalues } = await solved(["dLQbcbchhjs"]);
  t.like(await solved(["lens.mcube"], cwd), { ok: true, cubes, volume, k_jump, eigenvalues });
});

test("--keep-cubes refuses a link that cannot be drawn, and draws a large one with a warning", async (t) => {
  t.is((await mcube(["solve", "bkaagb", "--keep-cubes"])).status, 1);
  const result = await solved([LAYERED_43_2, "--method", "charts", "--keep-cubes"]);
  t.like(result, { ok: true, cubes: 80, diagnostics: [{ code: "unresolved" }] });
  t.true(result.eigenvalues[0] > 0 && result.pointwise_k_jump < 1e-9 && result.pointwise_metric_jump < 1e-9);
});
