import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { jsonLines, mcube, scratchFolder } from "../support/cli.js";

/** Runs commands with a cache of their own. */
function withCache(t) {
  const home = scratchFolder(t);
  return { folder: join(home, "mcube"), run: (...args) => mcube(args, { env: { XDG_CACHE_HOME: home } }) };
}

const SOLVE = ["solve", "bkaajn", "--solver", "collocation", "--json", "-n"];

test("two processes at once leave one whole file, which a third then reads", async (t) => {
  const { folder, run } = withCache(t);
  const runs = await Promise.all([run(...SOLVE, "14"), run(...SOLVE, "14")]);
  const files = readdirSync(folder);
  t.is(files.length, 1);
  const inode = () => statSync(join(folder, files[0])).ino;
  const before = inode();
  runs.push(await run(...SOLVE, "14"));
  t.is(inode(), before);
  const [first, ...others] = runs.map((each) => ({ ...jsonLines(each)[0], seconds: 0, stderr: each.stderr }));
  t.true(first.ok);
  t.deepEqual(others, [first, first]);
});

test("cache lists and clears mcube's files, and no others", async (t) => {
  const { folder, run } = withCache(t);
  await run("converge", "bkaajn", "--solver", "collocation", "-n", "10,8");
  writeFileSync(join(folder, ".lu-n35-fma.mcube-cache.123-abc.tmp"), "left by a run that was stopped");
  writeFileSync(join(folder, "lu-n8-notes.txt"), "mine");
  mkdirSync(join(folder, "saved.mcube-cache"));

  const listed = jsonLines(await run("cache", "--json"));
  t.deepEqual(
    listed.map(({ name, finished }) => [name.split("-")[1], finished]),
    [
      ["n8", true],
      ["n10", true],
      ["n35", false],
    ],
  );
  for (const { path, bytes } of listed) t.is(statSync(path).size, bytes);
  t.regex((await run("cache")).stdout, /: 3 files, .*\n {2}lu-n8-.* kB .*\n.*\n.* unfinished\n$/);
  t.regex((await run("cache", "clear")).stdout, /removed 3 files/);
  t.deepEqual(readdirSync(folder).sort(), ["lu-n8-notes.txt", "saved.mcube-cache"]);
});

test("neither --no-cache nor the command cache makes the folder", async (t) => {
  const { folder, run } = withCache(t);
  t.is((await run(...SOLVE, "8", "--no-cache")).status, 0);
  t.regex((await run("cache", "--clear")).stdout, /removed 0 files/);
  t.is((await run("cache", "list", "--clear")).status, 2);
  t.false(existsSync(folder));
});
