import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "../../compiler/index.js";
import { libraryPath } from "../../compiler/sources/library.js";
import { gridTorusText } from "../grid.js";
import { type Bench, longerRow, MCUBE, output, type Row, sideBySide } from "../measure.js";

export async function* run({ scratch }: Bench): AsyncGenerator<Row> {
  const command = (file: string) => (): string => output([...MCUBE, "check", file]);
  const [library, bare] = await sideBySide(
    [command(libraryPath("poincare")), () => output([process.execPath, "-e", "0"])],
    21,
  );
  yield longerRow("Whole command, `check` of a library file, against `node -e 0`", library, bare, 4);

  const texts = [gridTorusText(25, 20, 20), gridTorusText(10, 10, 10)];
  const files = texts.map((text, index) => {
    const file = join(scratch, `torus-${index}.mcube`);
    writeFileSync(file, text);
    return file;
  });
  const [large, small] = await sideBySide(files.map(command), 5);
  yield longerRow("Whole command, `check` of 10,000 cubes against 1,000", large, small, 12);
  const [warmLarge, warmSmall] = await sideBySide(
    texts.map((text) => () => check(text)),
    11,
  );
  yield {
    ...longerRow("The same, warm, without start-up", warmLarge, warmSmall, 12),
    target: "none",
    met: undefined,
  };
}
