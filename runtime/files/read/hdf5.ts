import type { Dataset } from "h5wasm/node";
import { itemCount } from "../arrays.js";
import { withHdf5 } from "../h5wasm.js";
import { allocate, damagedFile, type StoredArray } from "./stored.js";

/** Reads a step of the first index at a time, since the library has at most 2 GiB of memory. */
function doublesOf(path: string, dataset: Dataset, shape: readonly number[]): Float64Array {
  const values = new Float64Array(allocate(path, 8 * itemCount(shape)));
  const rowLength = itemCount(shape.slice(1));
  const step = Math.ceil(2 ** 20 / rowLength);
  for (let row = 0; row < shape[0]; row += step)
    values.set(dataset.slice([[row, row + step]]) as Float64Array, row * rowLength);
  return values;
}

function itemOf(path: string, name: string, dataset: Dataset): StoredArray | string {
  const { dtype, shape } = dataset;
  if (shape?.length === 0) return String(dataset.value);
  if (shape && dtype === "<d") return { shape, values: doublesOf(path, dataset, shape) };
  if (shape && (dtype === "<i" || dtype === "<q"))
    return { shape, values: dataset.value as Int32Array | BigInt64Array };
  throw damagedFile(path, `\`${name}\` has the type ${dtype}, which is not ours`);
}

/** Reads a dataset of the root group. */
export function readHdf5Item(path: string, name: string): Promise<StoredArray | string | undefined> {
  return withHdf5(
    path,
    "r",
    (file, { Dataset }) => {
      const item = file.keys().includes(name) ? file.get(name) : undefined;
      return item instanceof Dataset ? itemOf(path, name, item) : undefined;
    },
    (reason) => damagedFile(path, reason),
  );
}
