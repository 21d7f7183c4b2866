import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path of a program on PATH, if it is there. */
export const findProgram = (...names) =>
  names
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));

/** For `describe.skipIf(!needs("coqc"))`. A missing program gets a note, or in CI an error. */
export function needs(...names) {
  const path = findProgram(...names);
  if (!path && process.env.CI)
    throw new Error(`${names[0]} is not installed, and in CI no test may be skipped`);
  if (!path) process.stderr.write(`Skipped the tests that need ${names[0]}, which is not installed.\n`);
  return path;
}
