// One measurement, in a process of its own: node measure.js engine|walker PROGRAM
import { bundledLanguages } from "@coeval/languages";
import { loadLanguage } from "@coeval/preset";
import { FiniteMap, lookup } from "@coeval/rules";
import { createBench, decide } from "@coeval/workbench";
import { PROGRAMS } from "./programs.js";
import { treeOf } from "./tree.js";
import { walkers } from "./walkers.js";

const [name, text] = PROGRAMS[process.argv[3]];
// The engine is given the text of the rules, as it would be a user's file.
const { language, plugins } = await loadLanguage({
  name: "mine.rules",
  text: bundledLanguages.get(name).text,
});
const program = language.read({ name: "program", text });
const contenders = {
  walker: () => ({ value: walkers[name](treeOf(program.term)) }),
  engine() {
    const { value, steps } = decide(
      createBench(language, plugins, { budget: { timeout: 600 } }),
      program,
    ).outcome;
    return { value: value.term instanceof FiniteMap ? lookup(value.term, "answer") : value.term, steps };
  },
};

const started = performance.now();
const { value, steps } = contenders[process.argv[2]]();
console.log(JSON.stringify({ value: String(value), steps, ms: performance.now() - started }));
