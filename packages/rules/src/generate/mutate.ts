import type { Sort } from "../model/grammar.js";
import { belongs, isInteger, item, Node, type Term } from "../terms/term.js";
import type { Dice } from "./dice.js";
import { Hole, isTerm, type Open, OpenNode } from "./open.js";
import { type Place, placesIn, replaced } from "./places.js";

function opened(terms: readonly Term[], place: Place, part: Open): Open[] | undefined {
  if (isTerm(part)) return replaced(terms, place, part);
  let [here, open]: [Place, Open] = [place, part];
  for (; here.parent; here = here.parent) {
    const { term } = here.parent;
    if (!(term instanceof Node)) return undefined;
    const args: readonly Open[] = term.args;
    open = new OpenNode(term.production, args.with(here.index, open));
  }
  const all: readonly Open[] = terms;
  return all.with(here.index, open);
}

/** Changes one part of a case. What it leaves as holes is for a search to fill, so that the premises still hold. */
export function mutated(
  terms: readonly Term[],
  donor: readonly Term[],
  sorts: readonly Sort[],
  dice: Dice,
): Open[] | undefined {
  const { random, forms } = dice;
  const places = placesIn(terms, sorts);
  const place = random.pick(places);
  const { term, sort } = place;
  const hole = (of: Sort): Hole => new Hole([of], random.pick([1, 1, 2, 3, 3, 4, 5, 7]));
  const borrowed = (of: Sort): Open => {
    const fitting = (random.chance(0.5) ? places : placesIn(donor, sorts)).filter((each) =>
      belongs(each.term, of),
    );
    return fitting.length > 0 ? random.pick(fitting).term : hole(of);
  };
  const productions = forms.of(sort).flatMap((form) => (form.kind === "node" ? [form.production] : []));
  const way = random.below(10);
  if (isInteger(term) && way < 5) return replaced(terms, place, dice.integer());
  if (way < 2) return opened(terms, place, borrowed(sort));
  if (way < 3 && term instanceof Node) {
    const alike = productions.filter(
      ({ slots }) =>
        slots.length === term.args.length && slots.every((slot, n) => belongs(item(term.args, n), slot.sort)),
    );
    if (alike.length > 1) return replaced(terms, place, new Node(random.pick(alike), term.args));
  }
  const around = productions.filter(({ slots }) =>
    slots.some((slot) => !slot.binds && belongs(term, slot.sort)),
  );
  if (way >= 7 || around.length === 0) return opened(terms, place, hole(sort));
  const lists = around.filter(({ list }) => list);
  const production = random.pick(lists.length > 0 && random.chance(0.5) ? lists : around);
  const kept = random.pick(production.slots.filter((slot) => !slot.binds && belongs(term, slot.sort)));
  const args = production.slots.map((slot) =>
    slot === kept || (random.chance(0.08) && belongs(term, slot.sort))
      ? term
      : random.chance(0.25)
        ? borrowed(slot.sort)
        : hole(slot.sort),
  );
  return opened(terms, place, new OpenNode(production, args));
}
