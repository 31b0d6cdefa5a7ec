import { report } from "../diagnostics/report.js";
import type { Input } from "./input.js";
import { readList } from "./list.js";
import { locator } from "./locate.js";
import { splitFileName } from "./names.js";
import { Refusal, refused } from "./refusal.js";
import { alone, type Found, inputsOf } from "./select.js";
import { type Format, sampleLines, sniff } from "./sniff.js";
import { TextStream } from "./text-stream.js";

/** Each reader is loaded when a file needs it. */
async function findTriangulations(format: Format, text: string, file: string): Promise<Found[]> {
  if (format === "regina") return (await import("./regina.js")).findInRegina(text, file);
  if (format === "table") return (await import("./gluing-table.js")).findGluingTables(text, file);
  return [(await import("./snappea.js")).findSnapPea(text, locator(file, text))];
}

async function* readText(stream: TextStream, select?: string): AsyncGenerator<Input> {
  const { file } = stream;
  const { stem, extension } = splitFileName(file);
  const lines = await sampleLines(stream);
  const format = sniff(lines, extension);
  if (!format)
    throw new Refusal(report(lines.length === 0 ? "empty-file" : "unknown-format", { file }, file));
  if (typeof format === "object") return yield* readList(stream, format, select);
  const text = await stream.start();
  const named = { name: stem, stem, diagnostics: [] };
  if (format === "mcube") yield alone({ ...named, kind: "mcube", text, file }, select);
  else if (format === "json") {
    const structure = (await import("./json.js")).readStructure(text, file);
    yield alone(
      { ...named, kind: "structure", structure, where: file, name: structure.name || stem },
      select,
    );
  } else yield* inputsOf(await findTriangulations(format, text, file), file, stem, select);
}

/** Every structure in a file's bytes, whatever their format. A fault in the file ends them with a refusal. */
export async function* readFile(
  file: string,
  chunks: AsyncGenerator<Uint8Array, void>,
  select?: string,
): AsyncGenerator<Input> {
  const stream = new TextStream(file, chunks);
  const warned = (input: Input): Input => ({
    ...input,
    diagnostics: [...stream.takeWarnings(), ...input.diagnostics],
  });
  try {
    for await (const input of readText(stream, select)) yield warned(input);
  } catch (error) {
    const { stem } = splitFileName(file);
    yield warned(refused(error, stem, stem));
  } finally {
    await chunks.return();
  }
}
