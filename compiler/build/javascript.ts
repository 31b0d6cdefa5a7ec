import { chmodSync, existsSync, rmSync } from "node:fs";
import { relative } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { filesIn } from "./derive.js";

const FOLDERS = ["grammar", "compiler", "runtime", "generated", "bench", "docs", "test"];
const NODE: BuildOptions = { platform: "node", format: "esm", target: "node20", logLevel: "warning" };

/** Bundled CommonJS packages ask for Node's own modules with `require`, which an ES module lacks. */
const REQUIRE =
  'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);';

/** Strips the types of each source file into its twin under `dist`, and removes what has no source there. */
export async function transpile(): Promise<void> {
  for (const file of [...filesIn("dist", ".js"), ...filesIn("dist", ".d.ts")]) {
    if (!existsSync(relative("dist", file).replace(/\.(?:js|d\.ts)$/, ".ts"))) rmSync(file);
  }
  const entryPoints = FOLDERS.flatMap((folder) => filesIn(folder, ".ts")).filter(
    (file) => !file.endsWith(".d.ts") && !/kernels.assembly/.test(file),
  );
  await build({ ...NODE, entryPoints, outbase: ".", outdir: "dist" });
}

/**
 * Bundles the command, whose start-up would otherwise go to loading hundreds of small modules, and the
 * runtime as one file, to which `build --standalone` appends a generated solver.
 */
export async function bundlePrograms(): Promise<void> {
  const bundle: BuildOptions = { ...NODE, bundle: true, banner: { js: REQUIRE }, outdir: "dist/bundle" };
  await build({
    ...bundle,
    entryPoints: { cli: "compiler/cli.ts", worker: "compiler/worker.ts" },
    external: ["ts-morph", "h5wasm", "vscode-languageserver", "ajv"],
    splitting: true,
    minifyWhitespace: true,
    minifySyntax: true,
  });
  await build({
    ...bundle,
    entryPoints: { standalone: "runtime/program/standalone.ts" },
    external: ["h5wasm"],
    format: "iife",
    globalName: "runtime",
    // Only the library finds its workers' file that way. A standalone program names its own.
    logOverride: { "empty-import-meta": "silent" },
  });
  chmodSync("dist/bundle/cli.js", 0o755);
}
