import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { packagePath } from "../package-root.js";
import type { Input, SourceRequest } from "./input.js";

/** PENDING(sources): every structure of every SOURCE, in order and lazily. It never throws on bad input. */
export async function* openSources({ sources, signatures }: SourceRequest): AsyncGenerator<Input> {
  for (const source of [...sources, ...signatures]) {
    const file = [source, packagePath(`manifolds/${source}.mcube`)].find((path) => existsSync(path));
    const stem = basename(source, ".mcube");
    const common = { name: stem, stem, diagnostics: [] };
    if (file) yield { ...common, kind: "mcube", file, text: readFileSync(file, "utf8") };
    else yield { ...common, kind: "signature", signature: source, where: undefined };
  }
}
