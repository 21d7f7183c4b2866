import type { Flags } from "./arguments.js";
import { messageOf, type Status } from "./errors.js";
import { junitError } from "./junit.js";
import { ReportFile } from "./report-file.js";

let file: ReportFile | undefined;

/** The value of `--junit`, even on a command line that cannot be parsed. */
function pathIn(words: readonly string[], flags: Flags): string | undefined {
  const takesValue = (word: string): boolean =>
    Object.entries(flags).some(
      ([name, { value, short }]) => value && (word === `--${name}` || (short && word === `-${short}`)),
    );
  let path: string | undefined;
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined && word !== "--"; word = rest.shift()) {
    const value = takesValue(word) ? rest.shift() : undefined;
    if (word === "--junit") path = value ?? path;
    else if (word.startsWith("--junit=")) path = word.slice("--junit=".length);
  }
  return path;
}

/** Runs a command line of `check`. From now on, the file of `--junit` tells of this run and of no earlier one. */
export async function withJunitFile(
  words: readonly string[],
  flags: Flags,
  run: () => Promise<Status>,
): Promise<Status> {
  const path = pathIn(words, flags);
  if (!path) return run();
  file = new ReportFile(path, junitError("the run has not finished, or was stopped before it could"));
  try {
    const status = await run();
    file.finish(junitError("this command line runs no test"));
    return status;
  } catch (error) {
    try {
      file.finish(junitError(messageOf(error)));
    } catch {
      // The first error is the one to show.
    }
    throw error;
  }
}

/** Prints a result and then saves it, so that neither is lost if the other fails. */
export function printAndSave(print: () => void, report: string): void {
  try {
    print();
  } finally {
    file?.finish(report);
  }
}
