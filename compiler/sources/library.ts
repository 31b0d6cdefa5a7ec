import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../package-root.js";

/** A manifold that comes with mcube. */
export interface LibraryEntry {
  /** Its file's name, without the extension. */
  readonly stem: string;
  readonly path: string;
  readonly title: string;
  /** Its Thurston geometry: E3, S3, H3, S2xR, H2xR, Nil, Sol or SL2. */
  readonly geometry: string;
  /** Other names that it is found by. */
  readonly aliases: readonly string[];
}

const EXTENSION = ".mcube";

/** The stems of the library's files, in no particular order. No file is opened. */
export function libraryStems(): string[] {
  return readdirSync(packagePath("manifolds"))
    .filter((file) => file.endsWith(EXTENSION))
    .map((file) => file.slice(0, -EXTENSION.length));
}

export function libraryPath(stem: string): string {
  return packagePath(`manifolds/${stem}${EXTENSION}`);
}

function readEntry(stem: string): LibraryEntry {
  const path = libraryPath(stem);
  const text = readFileSync(path, "utf8");
  const field = (pattern: RegExp): string | undefined => pattern.exec(text)?.[1].trim();
  return {
    stem,
    path,
    title: field(/^manifold "(.*)"/m) ?? stem,
    geometry: field(/^# geometry:(.*)/m) ?? "",
    aliases: field(/^# also:(.*)/m)?.split(/\s*;\s*/) ?? [],
  };
}

/** Sorts `lens-8-3` before `lens-10-3`, the same way in every locale. */
function sortKey(stem: string): string {
  return stem.replace(/\d+/g, (digits) => digits.padStart(6, "0"));
}

/** Every manifold of the library, in the order of their stems. */
export function listLibrary(): LibraryEntry[] {
  return libraryStems()
    .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
    .map(readEntry);
}
