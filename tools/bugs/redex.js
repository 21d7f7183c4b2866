// Times PLT Redex on the nine bugs of its own stlc benchmark, where Racket is installed.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "../workspace.js";

/** Random terms of the grammar, random well-typed terms, and all terms in order. */
export const GENERATORS = ["adhoc", "typed", "ordered"];

export const hasRedex = () =>
  spawnSync("racket", ["-l", "racket/base", "-e", '(collection-path "redex" "benchmark")']).status === 0;

/** The seconds that a generator takes, without the time to load Racket. Nothing if it misses the bug. */
export function timeRedex(number, generator, seconds) {
  const args = [join(root, "tools/bugs/redex.rkt"), `${number}`, generator, `${seconds}`];
  const { stdout, stderr } = spawnSync("racket", args, { encoding: "utf8" });
  const answer = stdout.trim().split("\n").at(-1);
  if (answer === "none") return undefined;
  if (answer === "" || Number.isNaN(Number(answer)))
    throw new Error(`Redex failed on bug ${number}: ${stderr}`);
  return Number(answer);
}
