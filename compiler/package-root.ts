import { fileURLToPath } from "node:url";

/** A path in the installed package. This module runs from `dist/compiler` or from `dist/bundle`. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}
