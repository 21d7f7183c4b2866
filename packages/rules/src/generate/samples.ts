import { Refusal, type Samples } from "@coeval/core";
import type { Phrase } from "../plugin/phrase.js";
import { identical } from "../terms/order.js";
import { hashOf, item, type Term } from "../terms/term.js";
import { type Case, Explorer } from "./explorer.js";
import { Coverage, isMajor } from "./features.js";
import { goalFor, isOpen, programs } from "./programs.js";
import { Allowance, fateWithin } from "./runs.js";
import { shrinking } from "./shrink.js";
import type { Workshop } from "./workshop.js";

const WAITING = 150;

/** How many programs are looked at for each sample. The first few hundred samples have to show the most. */
const effortAt = (index: number): number => (index < 10 ? 2 : index < 400 ? 14 : index < 1000 ? 3 : 1);

/** The samples of one seed. Each is the program that adds the most, for its size, to those before it. */
class Selection {
  readonly #workshop: Workshop;
  readonly #explorer: Explorer;
  readonly #shown = new Coverage();
  readonly #chosen: Term[] = [];
  /** A score only ever falls, so an old one is an upper bound. */
  readonly #waiting: { readonly found: Case; score: number }[] = [];

  constructor(workshop: Workshop, seed: number, open: boolean) {
    const { semantics, analyses } = workshop.definition;
    this.#workshop = workshop;
    this.#explorer = new Explorer(
      workshop,
      programs(workshop, [...semantics.slice(0, 1), ...analyses], open),
      seed,
    );
  }

  at(index: number): Term {
    const chosen = this.#chosen;
    while (chosen.length <= index) {
      const term = this.#next() ?? chosen[chosen.length >> 1];
      if (term === undefined)
        throw new Refusal(`no program of ${this.#workshop.definition.name} could be made`);
      chosen.push(term);
    }
    return item(chosen, index);
  }

  #score({ features, size }: Case): number {
    let sum = 0;
    for (const feature of features)
      sum += (isMajor(feature) ? 20 : 1) / (1 + this.#shown.count(feature)) ** 2;
    return sum / (size + 10);
  }

  #next(): Term | undefined {
    const waiting = this.#waiting;
    for (let effort = effortAt(this.#chosen.length); effort > 0; effort--) {
      const found = this.#explorer.next();
      if (!found) break;
      waiting.push({ found, score: this.#score(found) });
    }
    for (;;) {
      waiting.sort((a, b) => b.score - a.score).splice(WAITING);
      const [best] = waiting;
      if (!best) return undefined;
      const score = this.#score(best.found);
      if (score < best.score) {
        best.score = score;
        continue;
      }
      waiting.shift();
      const term = item(best.found.terms, 0);
      if (!identical(this.#workshop.reread(term) ?? "", term)) continue;
      this.#shown.add(best.found.features);
      return term;
    }
  }
}

/** The smallest program that has a result. */
function smallest(workshop: Workshop): Term | undefined {
  const { definition, enumeration, engine } = workshop;
  const [first] = definition.semantics;
  for (let size = 1; size <= 8 && first; size++)
    for (const term of enumeration.terms(definition.program.sort, size)) {
      const goal = isOpen(workshop, term) ? undefined : goalFor(workshop, first, term);
      if (goal && typeof fateWithin(engine, goal, new Allowance(1000)) === "object") return term;
    }
  return undefined;
}

export function samplesFrom(workshop: Workshop): Samples<Phrase> {
  const selections = new Map<string, Selection>();
  const sample: Samples<Phrase>["sample"] = (population, seed, index) => {
    const open = population === "open";
    const selection = selections.get(`${open} ${seed}`) ?? new Selection(workshop, seed, open);
    selections.set(`${open} ${seed}`, selection);
    return { term: selection.at(index) };
  };
  let trivial: Phrase | undefined;
  return {
    sample,
    *shrinking({ term }) {
      const search = shrinking(workshop, [term], [workshop.definition.program.sort]);
      for (let next = search.next(false); !next.done; ) {
        const smaller = item(next.value, 0);
        const fit =
          (isOpen(workshop, term) || !isOpen(workshop, smaller)) &&
          identical(workshop.reread(smaller) ?? "", smaller);
        next = search.next(fit && (yield { term: smaller }));
      }
    },
    hash: ({ term }) => hashOf(term),
    get trivial() {
      trivial ??= { term: smallest(workshop) ?? sample("closed", 1, 0).term };
      return trivial;
    },
  };
}
