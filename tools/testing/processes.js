import { execSync } from "node:child_process";

/** A process that has ended but is not yet reaped does not count. */
export const isRunning = (pid) =>
  /^[^Z]/.test(execSync(`ps -o stat= -p ${pid} || true`, { encoding: "utf8" }).trim());
