import type { Fault } from "../../runtime/system/errors.js";
import type { Severity } from "./diagnostic.js";

/** A run of mcube that `mcube explain` shows, and that a test repeats in an empty folder. */
export interface Example {
  /** The arguments after `mcube`. By default `check` and the file's name. */
  readonly command?: readonly string[];
  /** The text of a file to write first. */
  readonly text?: string;
  /** Its name: `example.mcube` by default. */
  readonly file?: string;
}

/** What the catalog holds for every code, also for those that the runtime raises. */
export interface Explanation {
  readonly severity: Severity;
  /** For an error that is not the input's fault. It picks the exit status. */
  readonly fault?: Fault;
  /** One or two sentences, in the author's notation. */
  readonly rule: string;
  /** A run that gives this code, and its repair, which does not. Words, where no small run can show it. */
  readonly example: { readonly failing: Example; readonly repaired: Example } | string;
}

export interface Wording {
  /** In lower case, with no full stop. */
  readonly message: string;
  /** What stands under the main place. */
  readonly label?: string;
  /** Whole sentences. */
  readonly help?: string;
}

/** A code that the compiler reports. A check supplies only the arguments and a place. */
export interface Entry<Args> extends Explanation {
  describe(args: Args): Wording;
}

/** One area's part of the catalog. */
export type Section = Record<string, Explanation | Entry<never>>;
