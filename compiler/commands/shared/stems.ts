import type { Input } from "../../sources/input.js";

/** Numbers the stems that repeat, so that no output replaces another, even where letter case does not count. */
export async function* withDistinctStems(inputs: AsyncIterable<Input>): AsyncGenerator<Input> {
  const uses = new Map<string, number>();
  for await (const input of inputs) {
    let { stem } = input;
    for (
      let count = uses.get(stem.toLowerCase());
      count !== undefined;
      count = uses.get(stem.toLowerCase())
    ) {
      uses.set(stem.toLowerCase(), count + 1);
      stem = `${stem}-${count + 1}`;
    }
    uses.set(stem.toLowerCase(), 1);
    yield { ...input, stem };
  }
}
