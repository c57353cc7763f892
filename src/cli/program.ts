import { Command } from "commander";
import { VERSION } from "../pricing/wording/labels";
import { addAssignCommand } from "./assign-command";
import { addExampleCommand } from "./example-command";
import { addFitCommand } from "./fit-command";
import { addManifestCommand } from "./manifest-command";
import { withStandardFlags } from "./option-flags";
import { addPilotCommand } from "./pilot-command";
import { addReadCommand } from "./read-command";
import { addReviewCommand } from "./review-command";
import { addServeCommand } from "./serve-command";
import { addSolveCommands } from "./solve-commands";
import { exitCodeFor, reportUsageError } from "./terminal";

/** Runs one command line. A failure is told on standard error, and sets the exit code. */
export async function runProgram(words: readonly string[]): Promise<void> {
  const program = new Command("opq")
    .description("Tells whether to offer an opaque product, at what price, out of which products, and what it earns.")
    .version(VERSION)
    .configureOutput({ outputError: reportUsageError })
    .exitOverride();

  // Commands inherit the settings above, so they are added after them.
  addSolveCommands(program);
  addPilotCommand(program);
  addReviewCommand(program);
  addAssignCommand(program);
  addReadCommand(program);
  addFitCommand(program);
  addExampleCommand(program);
  addServeCommand(program);
  addManifestCommand(program);

  await program.parseAsync(withStandardFlags(words), { from: "user" }).catch((error: unknown) => {
    process.exitCode = exitCodeFor(error);
  });
}
