import { type Law, type Suite, withinLimits } from "@coeval/core";
import { Explorer } from "../generate/explorer.js";
import { goalFor, programs } from "../generate/programs.js";
import { Allowance } from "../generate/runs.js";
import type { Workshop } from "../generate/workshop.js";
import type { Phrase } from "../plugin/phrase.js";
import { item } from "../terms/term.js";
import { StatedLaw } from "./stated.js";

/** After this many searches in a row that find no new program, there are taken to be none left. */
const DRY = 50;

/** The tests of a language from rules, for one seed. */
export function suiteOf(workshop: Workshop, seed: number): Suite<Phrase> {
  const { definition, engine } = workshop;
  const entries = [...definition.semantics, ...definition.analyses];
  const used = new Set<number>();
  const laws = definition.laws.map((law) => new StatedLaw(workshop, law, seed, used));
  const shared = laws.filter(({ testNext }) => !testNext);
  const explorer = new Explorer(workshop, programs(workshop, { entries, laws: shared, used }), seed);
  const determinism: Law<Phrase> = {
    name: "deterministic",
    statement: "no two rules give one goal different results or outputs",
    population: "open",
    // The engine throws where two rules disagree.
    test({ term }, trial) {
      const goals = entries.flatMap((entry) => goalFor(workshop, entry, term) ?? []);
      const ended = goals.map((goal) =>
        withinLimits(
          () => Boolean(engine.solve(goal, trial.meter())),
          () => false,
        ),
      );
      return ended.every(Boolean) ? "held" : "undecided";
    },
  };
  let dry = 0;
  return {
    determinism,
    laws,
    parts: entries.map(({ name }) => name),
    nextProgram() {
      for (; dry < DRY; dry++) {
        const found = explorer.next();
        if (!found) continue;
        dry = 0;
        return { term: item(found.terms, 0) };
      }
      return undefined;
    },
    meter: (fuel) => new Allowance(fuel),
    coverage: () => ({
      rules: definition.rules.length,
      unused: definition.rules.filter(({ id }) => !used.has(id)).map(({ name }) => name),
    }),
  };
}
