import { ReadError } from "@coeval/core";
import { dispatch } from "./dispatch.js";
import { messageOf, Status } from "./errors.js";
import { exit, refuseOtherSuccess } from "./exit.js";
import { warn, writeError } from "./output.js";

/** Errors that show a part of the language to be at fault, and not the input. */
const FAULTS = ["PluginFailure", "ConflictingRules"];

function fail(error: unknown): never {
  if (error instanceof ReadError) writeError(`${error.message}\n`);
  else warn(messageOf(error));
  exit(error instanceof Error && FAULTS.includes(error.name) ? Status.rejected : Status.badInput);
}

// No handler for SIGINT: by default, Ctrl-C ends even a run that never yields.
process.on("uncaughtException", fail);
refuseOtherSuccess(() => warn("the command did not finish: a plugin exited, or waits for what never comes"));
dispatch(process.argv.slice(2)).then(exit, fail);
