import { Status } from "./errors.js";

let isMeant = false;

/** Ends the command. */
export function exit(status: Status): never {
  isMeant = true;
  return process.exit(status);
}

/**
 * Node also exits with 0 when a plugin calls `process.exit()`, or waits for something that can never happen. That
 * becomes a failure, and `report` is called.
 */
export function refuseOtherSuccess(report: () => void): void {
  process.on("exit", (status) => {
    if (isMeant || status !== Status.answered) return;
    report();
    process.exitCode = Status.rejected;
  });
}
