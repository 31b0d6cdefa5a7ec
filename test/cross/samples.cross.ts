import { join } from "node:path";
import test from "ava";
import { jsonLines, mcube } from "../support/cli.js";
import { SHARED } from "./outside.js";

async function check(path, ...flags) {
  const result = await mcube(["check", join(SHARED, path), "--json", ...flags]);
  return {
    ...jsonLines(result)[0],
    status: result.status,
    report: (await mcube(["check", join(SHARED, path), ...flags])).stderr,
  };
}

for (const name of ["windows", "utf-16", "pasted", "casual", "two-sided"]) {
  test(`good/${name} reads as the table of E4 does`, async (t) => {
    t.deepEqual(await check(`samples/good/${name}.mcube`), await check("tables/e4.mcube"));
  });
}

/** Each file with what its description says of it, and the lines that its diagnostics must show. */
const EXPECTED = [
  ["samples/good/klein", { status: 0, counts: [1, 3, 3, 1], h1: "2 Z + Z_2", orientable: false }],
  ["samples/good/left-handed", { status: 0, counts: [6, 14, 12, 4], h1: "Z_5", orientable: true }],
  ["samples/bad/impossible-word", { status: 1 }, ["impossible-word"], [7]],
  ["samples/bad/not-inverse", { status: 1 }, ["not-inverse"], [7, 8]],
  ["samples/bad/glued-twice", { status: 1 }, ["face-glued-twice"], [13, 14]],
  ["samples/bad/free-face", { status: 1 }, ["free-face"]],
  ["samples/bad/unknown-cube", { status: 1 }, ["unknown-cube"], [8]],
  ["samples/bad/two-typos", { status: 1 }, ["syntax", "syntax"], [9, 15]],
  ["samples/bad/self-glued", { status: 1 }, ["face-glued-to-itself", "face-glued-to-itself"], [7, 8]],
  ["samples/bad/disconnected", { status: 1 }, ["disconnected"]],
  ["samples/bad/empty", { status: 1 }, ["no-cubes"]],
  ["samples/bad/reversed-edge", { status: 1 }, ["reversed-edge"]],
  ["samples/bad/vertex-link", { status: 1 }, ["vertex-link"]],
  [
    "samples/bad/valence-1",
    { status: 1, counts: [2, 4, 3, 1], h1: "0", orientable: true },
    ["low-valence", "low-valence"],
  ],
  [
    "samples/bad/valence-2",
    { status: 1, counts: [1, 3, 3, 1], h1: "Z_14", orientable: true },
    ["low-valence"],
  ],
  ["samples/bad/asymmetric", { status: 1, counts: [14, 38, 36, 12], h1: "Z_9", compliant: false }],
  ["tables/seifert-weber-as-printed", { status: 1 }, ["impossible-word", "face-glued-twice"], [81, 85]],
];

for (const [path, fields, codes, lines = []] of EXPECTED) {
  test(`${path} gives what is expected of it`, async (t) => {
    const result = await check(`${path}.mcube`);
    t.like(result, fields);
    if (codes)
      t.deepEqual(
        result.diagnostics.map(({ code }) => code),
        codes,
      );
    for (const line of lines) t.regex(result.report, new RegExp(`^ *${line} \\| `, "m"));
  });
}

test("charts accepts the structure that is not mirror-symmetric", async (t) => {
  t.like(await check("samples/bad/asymmetric.mcube", "--method", "charts"), { status: 0, ok: true });
});
