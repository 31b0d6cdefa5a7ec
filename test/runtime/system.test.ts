import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { writeAtomically } from "../../runtime/system/atomic-write.js";
import { scratchFolder } from "../support/cli.js";

test("a write that fails halfway leaves the old file whole, and no other", async (t) => {
  const folder = scratchFolder(t, { "a.txt": "old" });
  const halfway = (append) => {
    append("new");
    throw new Error("stopped");
  };
  await t.throwsAsync(writeAtomically(join(folder, "a.txt"), halfway), { message: "stopped" });
  t.deepEqual([readdirSync(folder), readFileSync(join(folder, "a.txt"), "utf8")], [["a.txt"], "old"]);
});

test("a write goes through a symbolic link, and keeps the permissions", async (t) => {
  const folder = scratchFolder(t, { "a.txt": "old" });
  chmodSync(join(folder, "a.txt"), 0o600);
  symlinkSync("a.txt", join(folder, "link"));
  await writeAtomically(join(folder, "link"), "new");
  t.true(lstatSync(join(folder, "link")).isSymbolicLink());
  t.deepEqual(
    [readFileSync(join(folder, "a.txt"), "utf8"), statSync(join(folder, "a.txt")).mode & 0o777],
    ["new", 0o600],
  );
});

test("a place that cannot hold a file is named, with the system's reason", async (t) => {
  const folder = scratchFolder(t, { "a.txt": "old" });
  await t.throwsAsync(writeAtomically(join(folder, "a.txt", "b"), ""), {
    code: "cannot-write",
    message: /a\.txt.b: \w+/,
  });
  await t.throwsAsync(writeAtomically(folder, ""), { code: "cannot-write", message: /not an ordinary file/ });
});
