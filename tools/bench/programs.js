import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../workspace.js";

/** For each program, the change that makes it about ten times the work. */
const LARGER = {
  parity: ["n two flip", "succ (succ (succ n)) two flip"],
  factorial: ["fact (three (three (three zero)))", "fact (succ (three (three (three zero))))"],
  ackermann: ["ack three eight", "ack three (succ (succ eight))"],
  tree: ["build (six (six (six zero)))", "build (succ (succ (succ (six (six (six zero))))))"],
  sort: ["three succ zero", "three (\\n. succ (succ n)) zero"],
  subtraction: ["(two two) succ zero", "(two two) (\\n. succ (succ (succ n))) zero"],
};

export const NAMES = Object.keys(LARGER);

export function program(name, larger) {
  const text = readFileSync(join(root, `examples/${name}.lam`), "utf8");
  if (!text.includes(LARGER[name][0])) throw new Error(`examples/${name}.lam has changed`);
  return larger ? text.replace(...LARGER[name]) : text;
}
