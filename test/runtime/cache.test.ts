import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import test from "ava";
import fc from "fast-check";
import { byteText } from "../../runtime/system/byte-text.js";
import { cacheDirectory, cacheFiles, readCache, writeCache } from "../../runtime/system/cache.js";
import { scratchFolder } from "../support/cli.js";
import { quietSolver, randomSlopes } from "../support/collocation.js";

/** Points the cache at a new folder. The tests that call it run one after the other. */
function emptyCache(t) {
  process.env.XDG_CACHE_HOME = scratchFolder(t);
  return join(process.env.XDG_CACHE_HOME, "mcube");
}

/** One solution at this N, with whether it had to be factored, and what the user was told. */
async function solveWithCache(n, cache = true) {
  const run = { factored: false, notices: [] };
  const progress = {
    step: () => Object.assign(run, { factored: true }),
    notice: (text) => run.notices.push(text),
  };
  const solver = await quietSolver(n, { cache, progress });
  return { ...run, solutions: [2, 3].map((dimension) => solver.solve(randomSlopes(n, dimension, 1))) };
}

const KEY = { name: "sample", version: "1", lengths: [3, 0, 2] };
const ARRAYS = [Float64Array.of(1, -0, Math.PI), new Float64Array(0), Float64Array.of(1e-310, 7)];

test("the cache lies under XDG_CACHE_HOME, or else in the platform's usual place", (t) => {
  for (const platform of ["linux", "darwin", "win32"])
    t.is(cacheDirectory({ XDG_CACHE_HOME: "/some/where" }, platform), resolve("/some/where/mcube"));
  t.is(cacheDirectory({ XDG_CACHE_HOME: "" }, "linux"), join(homedir(), ".cache", "mcube"));
  t.is(cacheDirectory({}, "darwin"), join(homedir(), "Library", "Caches", "mcube"));
  t.is(cacheDirectory({ LOCALAPPDATA: "local" }, "win32"), join("local", "mcube", "Cache"));
});

test("sizes are written to three digits", (t) => {
  const sizes = [0, 999, 1000, 999_600, 927_654_321, 15.43e9];
  t.deepEqual(sizes.map(byteText), ["0 B", "999 B", "1 kB", "1 MB", "928 MB", "15.4 GB"]);
});

test.serial("an entry comes back bit for bit, but only under its own version and lengths", async (t) => {
  emptyCache(t);
  t.is(readCache(KEY), undefined);
  t.is(await writeCache(KEY, ARRAYS), undefined);
  t.deepEqual(readCache(KEY), ARRAYS);
  t.is(readCache({ ...KEY, version: "2" }), undefined);
  t.is(readCache({ ...KEY, lengths: [2, 0, 3] }), undefined);
});

test.serial("a file with any bit changed, cut anywhere or lengthened is not believed", async (t) => {
  emptyCache(t);
  await writeCache(KEY, ARRAYS);
  const [{ path }] = cacheFiles();
  const whole = readFileSync(path);
  const place = fc.nat(whole.length - 1);
  const damaged = fc.oneof(
    fc.tuple(place, fc.nat(7)).map(([at, bit]) => whole.with(at, whole[at] ^ (1 << bit))),
    place.map((length) => whole.subarray(0, length)),
    fc.uint8Array({ minLength: 1 }).map((tail) => Buffer.concat([whole, tail])),
  );
  const property = fc.property(damaged, (bytes) => {
    writeFileSync(path, bytes);
    t.is(readCache(KEY), undefined);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.serial("even the smallest factors are cached, and give the same solution", async (t) => {
  emptyCache(t);
  const first = await solveWithCache(5);
  const second = await solveWithCache(5);
  t.deepEqual([first.factored, second.factored], [true, false]);
  t.deepEqual(second.solutions, first.solutions);
});

test.serial("a truncated, damaged or foreign file is rebuilt", async (t) => {
  emptyCache(t);
  await solveWithCache(8);
  const { solutions } = await solveWithCache(7);
  const [{ path }, other] = cacheFiles();
  const whole = readFileSync(path);
  const flipped = whole.with(5000, whole[5000] ^ 1);
  for (const content of [whole.subarray(0, 5000), flipped, "", "some text", readFileSync(other.path)]) {
    writeFileSync(path, content);
    t.deepEqual(await solveWithCache(7), { factored: true, notices: [], solutions });
    t.true(readFileSync(path).equals(whole));
  }
});

test.serial("with the cache off, it is neither read nor written", async (t) => {
  const directory = emptyCache(t);
  await solveWithCache(6, false);
  t.false(existsSync(directory));
  await solveWithCache(6);
  const [{ path }] = cacheFiles();
  const { ino } = statSync(path);
  t.true((await solveWithCache(6, false)).factored);
  t.is(statSync(path).ino, ino);
});

test.serial("a cache that cannot be written costs a notice, and nothing else", async (t) => {
  emptyCache(t);
  const { solutions } = await solveWithCache(6);
  const [{ path }] = cacheFiles();
  // Permissions would not stop root. A file where a folder belongs does, and so does the reverse.
  const obstacles = [
    (directory) => writeFileSync(directory, ""),
    (directory) => mkdirSync(join(directory, path.split(/[\\/]/).at(-1)), { recursive: true }),
  ];
  for (const obstruct of obstacles) {
    obstruct(emptyCache(t));
    const run = await solveWithCache(6);
    t.deepEqual(run.solutions, solutions);
    t.regex(run.notices.join(), /^the factors for N = 6 are not cached/);
    t.deepEqual(cacheFiles(), []);
  }
});

test.serial("writers that overlap leave one whole file", async (t) => {
  const directory = emptyCache(t);
  const runs = await Promise.all([9, 9, 9].map((n) => solveWithCache(n)));
  t.true(runs.every(({ factored, notices }) => factored && notices.length === 0));
  t.is(readdirSync(directory).length, 1);
  t.deepEqual(await solveWithCache(9), { ...runs[0], factored: false });
});
