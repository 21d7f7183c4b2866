import { Refusal, type Samples } from "@coeval/core";
import type { Entry } from "../model/definition.js";
import type { Phrase } from "../plugin/phrase.js";
import { identical } from "../terms/order.js";
import { hashOf, item, type Term } from "../terms/term.js";
import type { Case } from "./corpus.js";
import { Explorer } from "./explorer.js";
import { Coverage, type Feature, isMajor, KINDS, kindOfFeature } from "./features.js";
import { goalFor, isOpen, programs } from "./programs.js";
import { Allowance, fateWithin } from "./runs.js";
import { shrinking } from "./shrink.js";
import type { Workshop } from "./workshop.js";

type Population = Parameters<Samples<Phrase>["sample"]>[0];

const WAITING = 150;

/** What shows in a result counts most. A long run, or an error, has little else that is new about it. */
const WORTH: ReadonlyMap<number, number> = new Map([
  [KINDS.length, 200],
  [KINDS.stuck, 120],
  [KINDS.events, 100],
  [KINDS.key, 100],
  [KINDS.repeats, 40],
  [KINDS.skipped, 40],
  [KINDS.visible, 40],
  [KINDS.rule, 20],
  [KINDS.closure, 100],
  [KINDS.substitution, 40],
  [KINDS.binders, 20],
]);

const worthOf = (feature: Feature): number =>
  isMajor(feature) ? (WORTH.get(kindOfFeature(feature)) ?? 8) : 1;

function hasResult(workshop: Workshop, entry: Entry, program: Term): boolean {
  const goal = goalFor(workshop, entry, program);
  return goal !== undefined && typeof fateWithin(workshop.engine, goal, new Allowance(2000)) === "object";
}

const isTyped = (workshop: Workshop, program: Term): boolean =>
  workshop.definition.analyses.every((entry) => entry.name !== "type" || hasResult(workshop, entry, program));

/** How many programs are looked at for each sample. The first few hundred samples have to show the most. */
const effortAt = (index: number): number => (index < 10 ? 2 : index < 300 ? 10 : index < 1000 ? 3 : 1);

/** The samples of one seed. Each is the program that adds the most, for its size, to those before it. */
class Selection {
  readonly #workshop: Workshop;
  readonly #explorer: Explorer;
  readonly #shown = new Coverage();
  readonly #chosen: Term[] = [];
  /** A score only ever falls, so an old one is an upper bound. */
  readonly #waiting: { readonly found: Case; score: number }[] = [];

  constructor(workshop: Workshop, seed: number, population: Population) {
    const { semantics, analyses } = workshop.definition;
    this.#workshop = workshop;
    const wants = (program: Term): boolean =>
      population === "typed"
        ? isTyped(workshop, program)
        : population === "open" || !isOpen(workshop, program);
    const entries = [...semantics.slice(0, 1), ...analyses];
    this.#explorer = new Explorer(workshop, programs(workshop, { entries, wants, outside: true }), seed);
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
    for (const feature of features) sum += worthOf(feature) / (1 + this.#shown.count(feature)) ** 2;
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
  const { definition, enumeration } = workshop;
  const [first] = definition.semantics;
  for (let size = 1; size <= 8 && first; size++)
    for (const term of enumeration.terms(definition.program.sort, size))
      if (!isOpen(workshop, term) && hasResult(workshop, first, term)) return term;
  return undefined;
}

export function samplesFrom(workshop: Workshop): Samples<Phrase> {
  const selections = new Map<string, Selection>();
  const sample: Samples<Phrase>["sample"] = (population, seed, index) => {
    const key = `${population} ${seed}`;
    const selection = selections.get(key) ?? new Selection(workshop, seed, population);
    selections.set(key, selection);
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
    admits: (population, { term }) => population !== "typed" || isTyped(workshop, term),
    hash: ({ term }) => hashOf(term),
    get trivial() {
      trivial ??= { term: smallest(workshop) ?? sample("closed", 1, 0).term };
      return trivial;
    },
  };
}
