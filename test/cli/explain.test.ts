import { readFileSync } from "node:fs";
import test from "ava";
import { EXPLANATIONS, explanationText } from "../../compiler/diagnostics/explain.js";
import { packagePath } from "../../compiler/package-root.js";
import { mcube } from "../support/cli.js";

test("a code is explained by its rule, its failing file and its repair, however it is pasted", async (t) => {
  const { rule, example } = EXPLANATIONS.get("free-face");
  const { status, stdout } = await mcube(["explain", "error[Free_Face]:"]);
  t.is(status, 0);
  const flat = stdout.replace(/^ +/gm, "");
  for (const part of [rule, `holds:\n\n${example.failing.text}\nRepair`, example.repaired.text]) {
    t.true(flat.includes(part), part);
  }
});

test("a command is shown as a shell takes it", (t) => {
  const example = { failing: { command: ["check", "L(8,4)"] }, repaired: { command: ["check", "it's"] } };
  const text = explanationText("a", { severity: "warning", rule: "A rule.", example });
  t.true(text.includes("`mcube check 'L(8,4)'` gives this warning."));
  t.true(text.includes("run `mcube check 'it'\\''s'`."));
});

test("without a code, each code gets a line", async (t) => {
  const { stdout } = await mcube(["explain"]);
  t.deepEqual(stdout.match(/^\S+/gm), [...EXPLANATIONS.keys()]);
});

test("an unknown code is wrong usage, and a near miss gets a suggestion", async (t) => {
  for (const [typed, help] of [
    ["face-glued-twise", "Did you mean `face-glued-twice`?"],
    ["overlap", "Did you mean `cubes-overlap`?"],
    ["constructor", "help: `mcube explain` lists"],
  ]) {
    const { status, stdout, stderr } = await mcube(["explain", typed]);
    t.deepEqual([status, stdout], [2, ""]);
    t.true(stderr.includes(help), stderr);
  }
});

test("docs/diagnostics.md is up to date", async (t) => {
  const { stdout } = await mcube(["explain", "--markdown"]);
  const page = readFileSync(packagePath("docs/diagnostics.md"), "utf8");
  t.true(page === stdout, "Run `npm run generate`.");
});
