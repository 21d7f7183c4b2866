import type { Sort } from "../model/grammar.js";
import { belongs, item, Node, type Term } from "../terms/term.js";
import type { Case } from "./corpus.js";
import type { Enumeration } from "./enumerate.js";
import { type Feature, isMajor, KINDS, kindOfFeature } from "./features.js";
import { placesIn, replaced } from "./places.js";

/** Yields changed copies of a case, and is told what each turned out to be, if it is new and wanted. */
export type FollowUp = Generator<readonly Term[], void, Case | undefined>;

const TRIM_TRIES = 20;
const BOUNDS = [13, 45, 130, 1100];
const MOST_BOUNDS = 4;
const WIDE = 2n ** 64n + 1n;

/** Cuts a case down for as long as it keeps a feature. Changes to a small case more often hit what matters in it. */
export function* trimming(
  start: Case,
  feature: Feature,
  sorts: readonly Sort[],
  enumeration: Enumeration,
): FollowUp {
  let { terms } = start;
  let tries = TRIM_TRIES;
  for (let at = 0, places = placesIn(terms, sorts); at < places.length; at++) {
    const place = item(places, at);
    const { term, sort } = place;
    if (!(term instanceof Node) || term.args.length === 0) continue;
    const inner = placesIn([term], [sort], 6).filter((each) => each.parent && belongs(each.term, sort));
    for (const option of [
      ...inner.slice(0, 3).map((each) => each.term),
      ...enumeration.terms(sort, 1).slice(-1),
    ]) {
      if (tries-- === 0) return;
      const found = yield replaced(terms, place, option);
      if (!found?.features.includes(feature)) continue;
      terms = found.terms;
      places = placesIn(terms, sorts);
      at--;
      break;
    }
  }
}

const isRepeat = (feature: Feature): boolean => isMajor(feature) && kindOfFeature(feature) === KINDS.repeats;

/** Makes each integer of a case larger. If it is a loop's bound, the loop turns more often, and it grows further. */
export function* stretching({ terms, features }: Case, sorts: readonly Sort[]): FollowUp {
  const integers = placesIn(terms, sorts).filter(({ term }) => typeof term === "number");
  for (const place of integers.slice(0, MOST_BOUNDS))
    for (const bound of BOUNDS) {
      const found = yield replaced(terms, place, Number(place.term) < 0 ? -bound : bound);
      if (bound === BOUNDS[0] && !found?.features.some((each) => isRepeat(each) && !features.includes(each)))
        break;
    }
}

/** Makes each integer of a case too long for 64 bits, and for a float. */
export function* widening({ terms }: Case, sorts: readonly Sort[]): FollowUp {
  for (const place of placesIn(terms, sorts))
    if (typeof place.term === "number") yield replaced(terms, place, WIDE);
}
