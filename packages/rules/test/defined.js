import { Meter, Random } from "@coeval/core";
import { bundledLanguages } from "@coeval/languages";
import { defineLanguage, emptyMap, Node, update } from "@coeval/rules";
import { createBench, describeOutcome } from "@coeval/workbench";
import { belongs } from "../src/terms/term.js";

const known = new Map();

/** A bundled language by its name, or one from its text, with ways to run a program's text. */
export function defined(rules) {
  if (known.has(rules)) return known.get(rules);
  const { definition, language, plugin } = defineLanguage(
    bundledLanguages.get(rules) ?? { name: "my.rules", text: rules },
  );
  const read = (text) => language.read({ name: "program", text });
  const show = (phrase) => language.print(phrase).text;
  const semanticsOf = (name) => plugin.semantics.find((each) => each.name === name) ?? plugin.semantics[0];
  const outcome = (text, { semantics, fuel = 1e7 } = {}) =>
    semanticsOf(semantics).run(read(text), new Meter({ fuel, timeout: 200 }));
  const made = {
    definition,
    language,
    plugin,
    bench: createBench(language, [plugin]),
    read,
    show,
    outcome,
    /** The result, or else the verdict. */
    run(text, options) {
      const { verdict, value } = outcome(text, options);
      return verdict === "value" ? show(value) : verdict;
    },
    output: (text, options) => outcome(text, options).output.events.map(show).join(" "),
    explain: (text, options) => describeOutcome(outcome(text, options), show),
  };
  known.set(rules, made);
  return made;
}

/** The message of what some work throws. */
export function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error.message;
  }
  throw new Error("nothing was thrown");
}

/** Seeded terms of a sort, from its grammar alone. */
export function* termsOf(sort, count, { depth = 4, integers = [0, 1, 7, 10n ** 20n] } = {}) {
  const random = new Random(count);
  const isSmall = (head) => typeof head === "string" || head.kind === "map" || head.slots.length === 0;
  function grow({ carrier }, left) {
    const heads = [...carrier];
    const fewest = Math.min(...heads.map((head) => head.slots?.length ?? 0));
    const small = heads.filter((head) => isSmall(head) || head.slots.length === fewest);
    const head = random.pick(left > 0 ? heads : small);
    if (head === "name") return random.pick(["a", "b", "a1"]);
    if (head === "integer") return random.pick(integers);
    if (head === "boolean") return random.chance(0.5);
    if (head.kind !== "map")
      return new Node(
        head,
        head.slots.map((slot) => member(slot.sort, left - 1)),
      );
    const entries = Array.from({ length: left > 0 ? random.below(3) : 0 });
    return entries.reduce(
      (map) => update(map, member(head.key, 0), member(head.value.sort, left - 1)),
      emptyMap(head),
    );
  }
  function member(wanted, left) {
    for (;;) {
      const term = grow(wanted, left);
      if (belongs(term, wanted)) return term;
    }
  }
  for (let n = 0; n < count; n++) yield member(sort, 1 + (n % depth));
}

/** A definition that only reads: its one rule gives the program back. */
export const echo = (grammar) =>
  defined(`${grammar}\nprogram e\nsemantics echo: e ⇓ e'\njudgment e ⇓ e'   @gives e'\n\n--- same\ne ⇓ e\n`);
