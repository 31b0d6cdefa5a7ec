import { printable } from "../../../runtime/program/notice.js";
import { terminal } from "../../../runtime/program/terminal.js";
import { writeAtomically } from "../../../runtime/system/atomic-write.js";

/** Writes a command's one product to its `-o` file, or to standard output without one or for `-`. */
export async function deliver(content: string | Uint8Array, path = "-"): Promise<void> {
  if (path === "-") return terminal.out(content);
  await writeAtomically(path, (append) => append(content));
  terminal.out(`wrote ${printable(path)}\n`);
}
