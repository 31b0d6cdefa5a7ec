import { CATALOG } from "./catalog/index.js";
import type { Diagnostic, Fix, Label, Place } from "./diagnostic.js";
import type { Entry } from "./entry.js";

type Catalog = typeof CATALOG;
type ArgsOf<Code extends keyof Catalog> = Catalog[Code] extends { describe(args: infer Args): unknown }
  ? Args
  : never;

/** A place in a file, a file as a whole, or nothing for input that came from no file. */
export type Where = Place | string | undefined;

export interface Extras {
  /** Other places involved. */
  readonly also?: readonly Label[];
  readonly fixes?: readonly Fix[];
}

/** Makes the catalog's diagnostic for a code. */
export function report<Code extends keyof Catalog>(
  code: Code,
  args: ArgsOf<Code>,
  where: Where,
  { also = [], fixes = [] }: Extras = {},
): Diagnostic {
  const entry = CATALOG[code] as unknown as Entry<ArgsOf<Code>>;
  const { message, label = "", help = null } = entry.describe(args);
  const place = typeof where === "object" ? where : undefined;
  return {
    code,
    severity: entry.severity,
    message,
    file: typeof where === "string" ? where : (place?.file ?? null),
    line: place?.line ?? null,
    column: place?.column ?? null,
    labels: place ? [{ place, text: label }, ...also] : [],
    rule: entry.rule,
    help,
    fixes,
  };
}
