#!/usr/bin/env node
import { Command } from "commander";
import { addExamples } from "../runtime/program/flags.js";
import { runMain } from "../runtime/program/main.js";
import { setWorkerEntry } from "../runtime/system/pool.js";
import { VERSION } from "../runtime/system/version.built.js";

/** Each command's file is loaded only when it is named, or for the general help. */
const COMMANDS = new Map<string, () => Promise<{ define(command: Command): void }>>([
  ["check", () => import("./commands/check.js")],
  ["solve", () => import("./commands/solve.js")],
  ["build", () => import("./commands/build.js")],
  ["converge", () => import("./commands/converge.js")],
  ["spectrum", () => import("./commands/spectrum.js")],
  ["import", () => import("./commands/import.js")],
  ["export", () => import("./commands/export.js")],
  ["list", () => import("./commands/list.js")],
  ["new", () => import("./commands/new.js")],
  ["fmt", () => import("./commands/fmt.js")],
  ["explain", () => import("./commands/explain.js")],
  ["lsp", () => import("./commands/lsp.js")],
  ["cache", () => import("./commands/cache.js")],
]);

setWorkerEntry(new URL("worker.js", import.meta.url));
const program = new Command("mcube").description(
  "A compiler for 3-manifolds: from glued cubes to a C1 metric.",
);
await runMain(program, async () => {
  addExamples(program.version(VERSION), "mcube solve poincare -n 35 -o poincare.npz", "mcube check --help");
  const named = process.argv[2];
  for (const [name, load] of COMMANDS) {
    if (name === named || !COMMANDS.has(named)) (await load()).define(program.command(name));
  }
});
