import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../../compiler/package-root.js";

export const CLI = packagePath("dist/bundle/cli.js");

/** No test reaches the user's own cache. */
const CACHE = packagePath("dist/test-cache");

/** A new folder with these files in it, removed when the test ends. */
export function scratchFolder(t, files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "mcube-test-"));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export interface Run {
  status: number;
  stdout: string;
  stderr: string;
}

/** Runs a program to its end. `env` adds to the environment. */
export function run(program: string, args: readonly string[], { cwd = undefined, env = {} } = {}) {
  return new Promise<Run>((resolve, reject) => {
    const options = {
      cwd,
      env: { ...process.env, NO_COLOR: "1", XDG_CACHE_HOME: CACHE, ...env },
      maxBuffer: 2 ** 28,
    };
    execFile(program, args, options, (error, stdout, stderr) => {
      if (error && typeof error.code !== "number") reject(error);
      else resolve({ status: error?.code ?? 0, stdout, stderr });
    }).stdin.end();
  });
}

/** Runs the bundled command. */
export function mcube(args: readonly string[], options = {}) {
  return run(process.execPath, [CLI, ...args], options);
}

/** The objects that `--json` printed. */
export function jsonLines({ stdout }: Run) {
  return stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
