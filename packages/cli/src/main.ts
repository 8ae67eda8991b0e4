import { CommanderError } from "commander";
import { EXIT, UsageError } from "./exit.js";
import { createProgram } from "./program.js";
import { printError } from "./terminal/messages.js";

/** SQL that starts with a comment is no flag. */
const args = process.argv.slice(2).map((arg) => (/^--[^=]*\s/.test(arg) ? ` ${arg}` : arg));

// A failed write reaches its own callback. Without listeners it would also crash the process.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

function report(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.wrongCall;
  } else {
    const isTaken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    printError(isTaken ? new Error(`${(error as Error).message}. Choose another --port.`) : error);
    process.exitCode = error instanceof UsageError ? EXIT.wrongCall : EXIT.failure;
  }
}

createProgram()
  .parseAsync(args, { from: "user" })
  .catch(report)
  .then(() => process.exit());
