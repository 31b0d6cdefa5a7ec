import { type Command, CommanderError } from "commander";
import { allowFusedMultiplyAdd } from "../kernels/load.js";
import { asMcubeError, recordFault } from "./exit.js";
import { renderNotice, styleOf, wantsColour } from "./notice.js";
import { terminal } from "./terminal.js";

/** Prints a failure, and records its exit status. */
export function reportFailure(thrown: unknown): void {
  const { code, message, help, fault } = asMcubeError(thrown);
  terminal.err(renderNotice({ code, severity: "error", message, help }, styleOf(wantsColour())));
  recordFault(fault);
}

/** Runs a command line. Whatever goes wrong ends in a message and an exit status, and not a stack trace. */
export async function runMain(
  program: Command,
  args: readonly string[],
  define: () => void | Promise<void>,
): Promise<void> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early, which is no failure.
    if (error.code !== "EPIPE")
      process.stderr.write(`error[cannot-write]: cannot write the results: ${error.message}\n`);
    process.exit(error.code === "EPIPE" ? process.exitCode : 1);
  });
  process.stderr.on("error", () => process.exit());
  try {
    program.exitOverride().showHelpAfterError("Add --help to see the usage.");
    await define();
    allowFusedMultiplyAdd();
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) reportFailure(error);
    else if (error.exitCode !== 0) recordFault("usage");
  } finally {
    terminal.clear();
  }
}
