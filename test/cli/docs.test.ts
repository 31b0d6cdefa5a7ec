import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "ava";
import { packagePath } from "../../compiler/package-root.js";
import { mcube, scratchFolder } from "../support/cli.js";

const README = readFileSync(packagePath("README.md"), "utf8");
const PAGES = readdirSync(packagePath("docs"))
  .filter((file) => file.endsWith(".md"))
  .map((file) => `docs/${file}`);

test("every link in the documentation leads to a file, and the README to every page", (t) => {
  for (const page of ["README.md", ...PAGES]) {
    const prose = readFileSync(packagePath(page), "utf8").replace(/```.*?```|`.*?`/gs, "");
    for (const [, target] of prose.matchAll(/\]\((?!https?:|#)([^)#]+)[^)]*\)/g)) {
      t.true(existsSync(join(dirname(packagePath(page)), target)), `${page} links to ${target}`);
    }
  }
  t.deepEqual(
    PAGES.filter((page) => !README.includes(`(${page})`)),
    [],
  );
});

test("the README's manifold compiles, and its mistake gives the error that it shows", async (t) => {
  const [source, shown] = [/```\n(manifold .*?)```/s, /```\n(error\[.*?)```/s].map(
    (block) => block.exec(README)[1],
  );
  const cwd = scratchFolder(t, {
    "good.mcube": source,
    "third-turn.mcube": source.replace("2 +x\n", "2 +x R+z\n"),
  });
  t.like(await mcube(["check", "good.mcube"], { cwd }), { status: 0, stderr: "" });
  t.like(await mcube(["check", "third-turn.mcube"], { cwd }), { status: 1, stderr: `${shown}\n` });
});
