import { Random } from "@coeval/core";
import type { Meta } from "../model/expression.js";
import type { Sort } from "../model/grammar.js";
import { belongs, item, Node, sizeOf, type Term } from "../terms/term.js";
import { Dice } from "./dice.js";
import { Coverage } from "./features.js";
import { Hole, type Open, OpenNode } from "./open.js";
import { placesIn, replaced } from "./places.js";
import { type Guide, Search } from "./search.js";
import type { Workshop } from "./workshop.js";

const TRIES = 250;
const LARGEST = 80;

/**
 * Cases like a given one, with some parts and its annotations cut out and solved for again. A well-typed program
 * often gets smaller only if its types change with it.
 */
export function* refilled(
  workshop: Workshop,
  inputs: readonly Meta[],
  guide: Guide,
  terms: readonly Term[],
): Generator<readonly Term[], void> {
  const { forms, lexical, literals, definition } = workshop;
  const size = terms.reduce<number>((sum, term) => sum + sizeOf(term), 0);
  if (size > LARGEST || inputs.length === 0) return;
  const random = new Random(size);
  const sorts = inputs.map(({ sort }) => sort);
  const isAnnotation = (sort: Sort): boolean =>
    [...forms.within(sort)].some(({ slots }) => slots.length > 0) &&
    ![...forms.within(sort)].some((production) => definition.program.sort.heads.has(production));
  const annotations = new Set(definition.grammar.sorts.filter(isAnnotation));
  for (let tries = 0; tries < TRIES; tries++) {
    const place = random.pick(placesIn(terms, sorts));
    const inner = placesIn([place.term], [place.sort]).filter(({ term }) => belongs(term, place.sort));
    const start = random.chance(0.5) ? replaced(terms, place, random.pick(inner).term) : terms;
    const cutting = random.pick([0.05, 0.15, 0.3]);
    const opened = (term: Term, sort: Sort): Open => {
      if (annotations.has(sort) ? random.chance(0.9) : random.chance(cutting))
        return new Hole([sort], annotations.has(sort) ? 1 : random.between(1, Math.min(sizeOf(term), 7)));
      if (!(term instanceof Node)) return term;
      return new OpenNode(
        term.production,
        term.args.map((arg, n) => opened(arg, item(term.production.slots, n).sort)),
      );
    };
    const search = new Search(workshop, new Dice(forms, random, lexical, literals), new Coverage());
    const holes = start.map((term, n) => opened(term, item(sorts, n)));
    const filled = search.fill(inputs, holes, guide, 50 + 6 * size);
    if (filled) yield filled;
  }
}
