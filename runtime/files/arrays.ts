export type Values = Float64Array | Int32Array;

export const ITEM_BYTES = { float64: 8, int32: 4 } as const;
export type ItemType = keyof typeof ITEM_BYTES;

/** An array that is computed while it is written, so that it need never be whole in memory. */
export interface NamedArray {
  readonly name: string;
  readonly type: ItemType;
  readonly shape: readonly number[];
  /** The values in C order, in parts of whole steps of the first index. A part may reuse the last one's memory. */
  parts(): Iterable<Values>;
}

/** What a `.npz` or `.h5` file holds. */
export interface Contents {
  /** Stored as JSON text. */
  readonly meta: object;
  readonly arrays: readonly NamedArray[];
}

export function itemCount(shape: readonly number[]): number {
  return shape.reduce((count, size) => count * size, 1);
}

/** An array that is in memory already. */
export function wholeArray(name: string, shape: readonly number[], values: Values): NamedArray {
  return { name, type: values instanceof Int32Array ? "int32" : "float64", shape, parts: () => [values] };
}

/** An array of which `row` gives one step of the first index at a time. */
export function arrayByRows(
  name: string,
  type: ItemType,
  shape: readonly number[],
  row: (index: number) => Values,
): NamedArray {
  function* parts(): Iterable<Values> {
    for (let index = 0; index < shape[0]; index++) yield row(index);
  }
  return { name, type, shape, parts };
}

/** An array's parts, checked against its type and shape: a slip there would give a file that only looks right. */
export function* checkedParts(array: NamedArray): Iterable<Values> {
  let count = 0;
  for (const part of array.parts()) {
    if (part.BYTES_PER_ELEMENT !== ITEM_BYTES[array.type])
      throw new TypeError(`A part of ${array.name} is not ${array.type}.`);
    count += part.length;
    yield part;
  }
  if (count !== itemCount(array.shape))
    throw new RangeError(`${array.name} has ${count} values, but the shape (${array.shape.join(", ")}).`);
}

export function bytesOf(values: ArrayBufferView): Uint8Array<ArrayBuffer> {
  return new Uint8Array(values.buffer as ArrayBuffer, values.byteOffset, values.byteLength);
}
