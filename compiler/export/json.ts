import type { Structure } from "../../grammar/structure.built.js";

/** A structure as JSON with one face a line, so that a change to a gluing is a change to two lines. */
export function jsonDocument({ cubes, ...head }: Structure): string {
  const fields = (object: object): string[] =>
    Object.entries(object).map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  const blocks = cubes.map(({ faces, ...cube }) => {
    const lines = faces.map((partner) => `      ${JSON.stringify(partner)}`);
    return `    {${fields(cube).join(", ")}, "faces": [\n${lines.join(",\n")}\n    ]}`;
  });
  return `{\n  ${fields(head).join(",\n  ")},\n  "cubes": [\n${blocks.join(",\n")}\n  ]\n}\n`;
}
