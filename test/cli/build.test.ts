import { spawn } from "node:child_process";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { CLI, mcube, scratchFolder } from "../support/cli.js";
import { libraryText } from "../support/structures.js";

const BUILD = ["build", "a.mcube", "-o", "out", "--standalone"];

test("--check writes nothing, and fails while a generated file is missing or stale", async (t) => {
  const cwd = scratchFolder(t, { "a.mcube": libraryText("e1") });
  const check = () => mcube([...BUILD, "--check"], { cwd });
  t.like(await check(), { status: 1 });
  t.false(existsSync(join(cwd, "out")));
  await mcube(BUILD, { cwd });
  t.like(await check(), { status: 0 });
  writeFileSync(join(cwd, "a.mcube"), libraryText("e2"));
  const stale = await check();
  t.is(stale.status, 1);
  t.regex(stale.stderr, /stale-output.*is stale/);
});

test("--watch builds on each save, and keeps the last good file through a mistake", async (t) => {
  const cwd = scratchFolder(t, { "a.mcube": libraryText("e1") });
  const child = spawn(process.execPath, [CLI, ...BUILD, "--watch"], { cwd });
  t.teardown(() => child.kill());
  let log = "";
  const nextBuild = () =>
    new Promise((resolve, reject) => {
      log = "";
      child.stderr.removeAllListeners("data").on("data", (data) => {
        log += data;
        if (log.includes("Watching")) resolve(readFileSync(join(cwd, "out/a.mjs"), "utf8"));
      });
      child.once("exit", () => reject(new Error(log)));
    });
  const save = (text) => {
    writeFileSync(join(cwd, "draft"), text);
    renameSync(join(cwd, "draft"), join(cwd, "a.mcube"));
    return nextBuild();
  };
  t.true((await nextBuild()).includes("Three-torus (E1)"));
  t.true((await save("cube 1\n")).includes("Three-torus (E1)"));
  t.regex(log, /free-face/);
  t.true((await save(libraryText("e3"))).includes("Quarter-turn space (E3)"));
});
