import { McubeError } from "../system/errors.js";
import { kernelModule } from "./load.js";

const PAGE = 65536;
const MOST_PAGES = 65536;

/**
 * Memory that the kernels can reach, handed out as a stack. A kernel takes an array's `byteOffset` as its
 * pointer. The memory is declared shared only because growing it then leaves earlier arrays valid.
 */
export class Workspace {
  private readonly memory = new WebAssembly.Memory({ initial: 16, maximum: MOST_PAGES, shared: true });
  private readonly instance = new WebAssembly.Instance(kernelModule(), { env: { memory: this.memory } });
  private top = PAGE;

  /** The exports of `assembly`. Each wrapper in this folder declares the ones that it calls. */
  kernels<Exports>(): Exports {
    return this.instance.exports as Exports;
  }

  /** Zeroed doubles, valid until the enclosing `scope` ends, or else as long as the workspace. */
  allocate(length: number): Float64Array {
    const start = this.top;
    const end = start + 64 * Math.ceil(length / 8);
    if (end > MOST_PAGES * PAGE) {
      const help = "Lower N, or use fewer cubes.";
      throw new McubeError(
        "usage",
        "out-of-memory",
        "this needs more than the kernels' 4 GiB of memory",
        help,
      );
    }
    const missing = end - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE));
    this.top = end;
    return new Float64Array(this.memory.buffer, start, length).fill(0);
  }

  /** A copy that the kernels can read. */
  copy(values: ArrayLike<number>): Float64Array {
    const array = this.allocate(values.length);
    array.set(values);
    return array;
  }

  /** Runs synchronous work and frees all that it allocated. `slice()` whatever it returns. */
  scope<Result>(work: () => Result): Result {
    const top = this.top;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }
}

let shared: Workspace | undefined;

/** This thread's workspace for passing needs. Use it only inside `scope`. */
export function scratchWorkspace(): Workspace {
  shared ??= new Workspace();
  return shared;
}
