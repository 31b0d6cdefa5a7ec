/** Runs every example that `mcube explain` shows. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { CHECK_TASK } from "../../compiler/commands/shared/check-task.js";
import { completeExample, EXPLANATIONS } from "../../compiler/diagnostics/explain.js";
import { packagePath } from "../../compiler/package-root.js";
import { openSources } from "../../compiler/sources/open.js";
import { EXIT_STATUS } from "../../runtime/program/exit.js";
import { mcube, scratchFolder } from "../support/cli.js";

/** `mcube check SOURCE [--method M]` in this process, which saves starting one. */
async function checkHere([, source, , method], cwd) {
  const home = process.cwd();
  const inputs = [];
  process.chdir(cwd);
  try {
    for await (const input of openSources({ sources: [source], signatures: [] })) inputs.push(input);
  } finally {
    process.chdir(home);
  }
  const printouts = await CHECK_TASK.run({ inputs, job: { method, json: false, coloured: false } });
  return {
    status: Math.max(...printouts.map(({ fault }) => EXIT_STATUS[fault] ?? 0)),
    stderr: printouts.map(({ err }) => err).join(""),
  };
}

/** The exit status, and each diagnostic as `error[code]`. */
async function runExample(t, example) {
  const { command, text, file } = completeExample(example);
  const cwd = scratchFolder(t, text === undefined ? {} : { [file]: text });
  const isPlainCheck = /^check [^-\s]\S*(?: --method \w+)?$/.test(command.join(" "));
  const { status, stderr } = await (isPlainCheck
    ? checkHere(command, cwd)
    : mcube(command, { cwd, env: { XDG_CACHE_HOME: cwd } }));
  return { status, stderr, found: stderr.match(/\b(?:error|warning|note)\[[a-z\d-]+\]/g) ?? [] };
}

for (const [code, { severity, fault = "input", example }] of EXPLANATIONS) {
  if (typeof example === "string") continue;
  test.serial(`the example of ${code} gives it, and its repair succeeds without it`, async (t) => {
    const heading = `${severity}[${code}]`;
    const failing = await runExample(t, example.failing);
    t.true(failing.found.includes(heading), failing.stderr);
    if (severity === "error") t.is(failing.status, EXIT_STATUS[fault], failing.stderr);
    const repaired = await runExample(t, example.repaired);
    t.false(repaired.found.includes(heading), repaired.stderr);
    t.is(repaired.status, 0, repaired.stderr);
  });
}

test("every code that is thrown, or given as a warning, is in the catalog", (t) => {
  const raised = /(?:McubeError\(\s*"(?:input|usage|result)",|\bcode:)\s*"([a-z\d-]+)"/g;
  const codes = ["compiler", "runtime"].map(packagePath).flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith(".ts") && !name.endsWith(".built.ts"))
      .flatMap((name) =>
        [...readFileSync(join(folder, name), "utf8").matchAll(raised)].map(([, code]) => code),
      ),
  );
  t.true(codes.includes("cannot-write"));
  t.deepEqual(
    codes.filter((code) => !EXPLANATIONS.has(code)),
    [],
  );
});
