import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import test from "ava";
import { CLI, mcube, scratchFolder } from "../support/cli.js";

const TIDY = 'manifold "Poincaré"\ncube 1\n1 -x <-> 1 +x  # ends\n';
const MESSY = 'Manifold "Poincaré"\r\n cube  1\r\n1 –X<->1 +x# ends';
const read = (cwd, name) => readFileSync(join(cwd, name));
const codes = ({ stderr }) => [...stderr.matchAll(/^\w+\[(.*?)\]/gm)].map((match) => match[1]);

test("every encoding is rewritten as the same UTF-8, and a formatted file is not written", async (t) => {
  const files = {
    "plain.mcube": MESSY,
    "marked.mcube": `\ufeff${TIDY}`,
    "little.mcube": Buffer.from(`\ufeff${MESSY}`, "utf16le"),
    "big.mcube": Buffer.from(MESSY, "utf16le").swap16(),
    "ansi.mcube": Buffer.from(MESSY.replace("–", "\x96"), "latin1"),
    "tidy.mcube": TIDY,
  };
  const cwd = scratchFolder(t, files);
  const before = statSync(join(cwd, "tidy.mcube"));
  const result = await mcube(["fmt", ...Object.keys(files)], { cwd });
  t.is(result.status, 0);
  t.deepEqual(codes(result), ["guessed-encoding"]);
  t.is(result.stdout.match(/^formatted /gm).length, 5);
  for (const name of Object.keys(files)) t.is(read(cwd, name).toString(), TIDY, name);
  t.like(statSync(join(cwd, "tidy.mcube")), { ino: before.ino, mtimeMs: before.mtimeMs });
  t.deepEqual(readdirSync(cwd).sort(), Object.keys(files).sort());
});

test("a file that cannot be formatted is left whole, and the files after it are formatted", async (t) => {
  const bad = {
    "broken.mcube": Buffer.from("CUBE   1\n1 -x <-> 1\n"),
    "packed.mcube": gzipSync(MESSY),
    "foreign.mcube": Buffer.from("cube  1 # \x81\x8d\n", "latin1"),
  };
  const cwd = scratchFolder(t, { ...bad, "last.mcube": MESSY });
  const result = await mcube(["fmt", ...Object.keys(bad), "none.mcube", ".", "last.mcube"], { cwd });
  t.is(result.status, 1);
  t.deepEqual(codes(result), ["syntax", "binary-file", "undecodable-text", "missing-file", "not-a-file"]);
  t.regex(result.stderr, /broken\.mcube:2:11/);
  for (const [name, bytes] of Object.entries(bad)) t.deepEqual(read(cwd, name), bytes);
  t.is(read(cwd, "last.mcube").toString(), TIDY);
});

test("--check shows the first difference of each file, and writes nothing", async (t) => {
  const files = {
    a: TIDY,
    b: TIDY.replace("cube", "Cube"),
    c: TIDY.replaceAll("\n", "\r\n"),
    d: `${TIDY}\n`,
  };
  const cwd = scratchFolder(t, files);
  t.deepEqual(await mcube(["fmt", "--check", "a"], { cwd }), { status: 0, stdout: "", stderr: "" });
  const result = await mcube(["fmt", "--check", ...Object.keys(files)], { cwd });
  t.is(result.status, 1);
  t.deepEqual(result.stderr.match(/(?<=--> ).*/g), ["b:2:1", "c", "d:4:1"]);
  t.regex(result.stderr, /should be `cube 1`[\s\S]*ends in LF[\s\S]*a spare line/);
  for (const [name, text] of Object.entries(files)) t.is(read(cwd, name).toString(), text);
});

test("a link stays a link, and a file keeps its permissions", async (t) => {
  const cwd = scratchFolder(t, { "real.mcube": MESSY });
  chmodSync(join(cwd, "real.mcube"), 0o640);
  symlinkSync("real.mcube", join(cwd, "link.mcube"));
  await mcube(["fmt", "link.mcube"], { cwd });
  t.true(lstatSync(join(cwd, "link.mcube")).isSymbolicLink());
  t.is(read(cwd, "real.mcube").toString(), TIDY);
  t.is(statSync(join(cwd, "real.mcube")).mode & 0o777, 0o640);
});

test("- formats standard input, and prints nothing if that does not parse", (t) => {
  const filter = (input) => spawnSync(process.execPath, [CLI, "fmt", "-"], { input, encoding: "utf8" });
  t.like(filter(MESSY), { status: 0, stdout: TIDY });
  t.like(filter("cube"), { status: 1, stdout: "" });
});
