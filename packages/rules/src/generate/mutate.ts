import type { Production, Sort } from "../model/grammar.js";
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

export interface Change {
  readonly terms: readonly Open[];
  /** A term that was cut out, and that the search should put back somewhere in the hole. */
  readonly gift?: Term;
}

/**
 * Changes one part of a case. What it leaves as holes is for a search to fill, so that the premises still hold.
 * A part that is `effectful` is often put inside something new, to see whether that hands the effect on.
 */
export function mutated(
  terms: readonly Term[],
  donor: readonly Term[],
  sorts: readonly Sort[],
  dice: Dice,
  effectful: ReadonlySet<Production>,
): Change | undefined {
  const { random } = dice;
  const places = placesIn(terms, sorts);
  const effects = places.filter(({ term }) => term instanceof Node && effectful.has(term.production));
  const moved =
    effects.length > 0 && random.chance(0.45) ? effects : random.chance(0.15) ? places : undefined;
  if (!moved) {
    const changed = changedAt(random.pick(places), terms, [places, placesIn(donor, sorts)], dice);
    return changed && { terms: changed };
  }
  // A later effect has more to work on.
  const place =
    moved === effects && random.chance(0.5) ? item(effects, effects.length - 1) : random.pick(moved);
  const changed = opened(terms, place, new Hole([place.sort], random.between(3, 8)));
  return changed && { terms: changed, gift: place.term };
}

function changedAt(
  place: Place,
  terms: readonly Term[],
  sources: readonly (readonly Place[])[],
  dice: Dice,
): Open[] | undefined {
  const { random, forms } = dice;
  const { term, sort } = place;
  const hole = (of: Sort): Hole => new Hole([of], random.pick([1, 1, 2, 3, 3, 4, 5, 7]));
  const borrowed = (of: Sort): Open => {
    const fitting = random.pick(sources).filter((each) => belongs(each.term, of));
    return fitting.length > 0 ? random.pick(fitting).term : hole(of);
  };
  const productions = forms.of(sort).flatMap((form) => (form.kind === "node" ? [form.production] : []));
  const way = random.below(10);
  if (isInteger(term) && way < 4) return replaced(terms, place, dice.integer());
  if (typeof term === "number" && way < 7 && Math.abs(term) < 1e6)
    return replaced(terms, place, (term || 1) * random.pick([3, 4, 10, 12, 40]));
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
