import { appendFileSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

export const HISTORY_SIZE = 1000;

const path = (): string => process.env.COEVAL_HISTORY ?? join(homedir(), ".coeval_history");

/** The latest line first. History is a convenience, so a file that cannot be used is no error. */
export function loadHistory(): string[] {
  try {
    return readFileSync(path(), "utf8").split("\n").filter(Boolean).slice(-HISTORY_SIZE).reverse();
  } catch {
    return [];
  }
}

export function remember(line: string): void {
  try {
    if (line.trim() !== "") appendFileSync(path(), `${line}\n`, { mode: 0o600 });
  } catch {
    // As above.
  }
}
