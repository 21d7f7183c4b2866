// One measurement, in a process of its own: node measure.js CONTENDER < PROGRAM
import { readFileSync } from "node:fs";
import { createRegistry, Meter } from "@coeval/core";
import { plugins } from "@coeval/preset";
import { readTerm } from "@coeval/syntax";
import { asClosures, plainMachine } from "./contenders.js";

const term = readTerm(readFileSync(0, "utf8"));
const others = {
  "js-closures": () => ({ value: asClosures(term) }),
  "js-machine": () => ({ value: plainMachine(term).value }),
};
const semantics = others[process.argv[2]]
  ? undefined
  : createRegistry(plugins).get("semantics", process.argv[2]);
const run =
  others[process.argv[2]] ??
  (() => {
    const { value, steps } = semantics.run(term, new Meter({ timeout: 600 }));
    return { value: value.value, steps };
  });

try {
  const started = performance.now();
  const { value, steps } = run();
  const ms = performance.now() - started;
  console.log(
    JSON.stringify({ value: String(value), steps, ms, bytes: process.resourceUsage().maxRSS * 1024 }),
  );
} catch (error) {
  if (!(error instanceof RangeError)) throw error;
  console.log(JSON.stringify({ overflow: true }));
}
