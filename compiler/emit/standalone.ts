import { readFileSync } from "node:fs";
import { packagePath } from "../package-root.js";
import { render } from "./render.js";

/** One `.mjs` program: the bundled runtime, then a solver's body. */
export function standaloneProgram(name: string, body: string): string {
  return render("standalone", {
    name,
    body,
    runtime: readFileSync(packagePath("dist/bundle/standalone.js"), "utf8"),
  });
}
