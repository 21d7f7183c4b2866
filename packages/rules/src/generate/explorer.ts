import { Random } from "@coeval/core";
import type { Meta } from "../model/expression.js";
import { belongs, hashOf, item, mix, Node, sizeOf, type Term } from "../terms/term.js";
import { type Case, Corpus, WHOLE } from "./corpus.js";
import { Dice } from "./dice.js";
import type { Feature } from "./features.js";
import { type Change, mutated } from "./mutate.js";
import { Hole } from "./open.js";
import { placesIn, replaced } from "./places.js";
import { type Guide, Search } from "./search.js";
import type { Workshop } from "./workshop.js";

/** What is to be explored. */
export interface Territory {
  readonly inputs: readonly Meta[];
  /** For each case a group is drawn, and then one of its guides. One that is listed twice is drawn twice as often. */
  readonly guides: readonly (readonly Guide[])[];
  /** How much more a valid case is worth than another. */
  readonly validWorth?: number;
  /** Runs a case forwards. Nothing if it is not wanted, as when a premise is false. */
  survey(
    terms: readonly Term[],
  ): { readonly features: ReadonlySet<Feature>; readonly valid: boolean } | undefined;
}

/** The smallest cases are tried size by size, until this many have been looked at, or this many were wanted. */
const SMALLEST = { tried: 3000, wanted: 80, size: 12 };
const TRIES = 8;
const TRIM = { from: 9, tries: 20, every: 60 };
const LARGEST = 120;
const FREE: Guide = { conditions: [], loose: true };

/**
 * Makes cases: the smallest first, then random ones of growing size, and changed copies of those that did something
 * new. They depend on the seed alone.
 */
export class Explorer {
  readonly #workshop: Workshop;
  readonly #territory: Territory;
  readonly #random: Random;
  readonly #corpus: Corpus;
  /** A case with new features, which is being cut down to what gives them. */
  #trimming: Iterator<Case, void> | undefined;
  readonly #seen = new Set<number>();
  readonly #smallest: Iterator<Case, void>;
  #made = 0;
  #trims = 0;

  constructor(workshop: Workshop, territory: Territory, seed: number) {
    this.#workshop = workshop;
    this.#territory = territory;
    this.#corpus = new Corpus(territory.validWorth ?? 1);
    this.#random = new Random(seed);
    this.#smallest = this.#enumerate();
  }

  /** A case that has not been given before, unless many tries find none. */
  next(): Case | undefined {
    const small = this.#smallest.next();
    if (!small.done) return small.value;
    if (this.#territory.inputs.length === 0) return undefined;
    const trimmed = this.#trimming?.next();
    if (trimmed && !trimmed.done) return trimmed.value;
    this.#trimming = undefined;
    this.#made++;
    for (let tries = 0; tries < TRIES; tries++) {
      const found = this.#draw();
      if (found) return found;
    }
    return undefined;
  }

  *#enumerate(): Generator<Case, void> {
    const sorts = this.#territory.inputs.map(({ sort }) => sort);
    let [tried, wanted] = [0, 0];
    for (let size = sorts.length; size <= SMALLEST.size && wanted < SMALLEST.wanted; size++) {
      for (const terms of this.#workshop.enumeration.tuples(sorts, size)) {
        if (++tried > SMALLEST.tried || wanted > 3 * SMALLEST.wanted) return;
        const found = this.#consider(terms, undefined);
        if (!found) continue;
        wanted++;
        yield found;
      }
    }
  }

  #draw(): Case | undefined {
    const random = this.#random;
    const { forms, lexical, literals } = this.#workshop;
    const { inputs, guides } = this.#territory;
    const dice = new Dice(forms, random, lexical, literals);
    const fill = (
      change: Change | undefined,
      guide: Guide,
      size: number,
      otherwise?: Guide,
    ): Case | undefined => {
      const search = new Search(this.#workshop, dice, this.#corpus.coverage, change?.gift);
      const filled = change && search.fill(inputs, change.terms, guide, 100 + 20 * size);
      return filled && this.#consider(filled, guide === FREE ? otherwise : guide);
    };
    const anyGuide = (): Guide => random.pick(random.pick(guides));
    const [only] = inputs;
    if (!this.#corpus.isEmpty && only && inputs.length === 1 && random.chance(0.22)) {
      const part = this.#corpus.draw(dice, WHOLE);
      const around = { terms: [new Hole([only.sort], random.between(3, 8))], gift: item(part.terms, 0) };
      return fill(around, (part.valid && part.guide) || anyGuide(), part.size);
    }
    if (!this.#corpus.isEmpty && random.chance(Math.min(0.65, 0.3 + this.#made / 8000))) {
      const [parent, donor] = [this.#corpus.draw(dice), this.#corpus.draw(dice)];
      const sorts = inputs.map(({ sort }) => sort);
      const guide = random.chance(0.08) ? FREE : (random.chance(0.75) && parent.guide) || anyGuide();
      return fill(
        mutated(parent.terms, donor.terms, sorts, dice, this.#workshop.effectful),
        guide,
        parent.size,
        parent.guide,
      );
    }
    const size = random.between(5, Math.min(random.chance(0.7) ? 18 : 40, 10 + Math.floor(this.#made / 15)));
    const holes = inputs.map(
      ({ sort }) => new Hole([sort], inputs.length > 1 ? random.between(1, size) : size),
    );
    return fill({ terms: holes }, random.chance(0.08) ? FREE : anyGuide(), size);
  }

  /** Replaces parts by their own parts or by the smallest terms, for as long as the feature stays. */
  *#trim(start: Case, feature: Feature): Generator<Case, void> {
    const { enumeration } = this.#workshop;
    const sorts = this.#territory.inputs.map(({ sort }) => sort);
    this.#trims++;
    let best = start;
    let tries = TRIM.tries;
    for (let at = 0, places = placesIn(best.terms, sorts); at < places.length; at++) {
      const place = item(places, at);
      const { term, sort } = place;
      if (!(term instanceof Node) || term.args.length === 0) continue;
      const inner = placesIn([term], [sort], 6)
        .slice(1)
        .map((each) => each.term);
      const options = [
        ...inner.filter((each) => belongs(each, sort)).slice(0, 3),
        ...enumeration.terms(sort, 1).slice(-1),
      ];
      for (const option of options) {
        if (tries-- === 0) return;
        const found = this.#consider(replaced(best.terms, place, option), best.guide);
        if (!found) continue;
        yield found;
        if (!found.features.includes(feature)) continue;
        [best, places] = [found, placesIn(found.terms, sorts)];
        at--;
        break;
      }
    }
  }

  #consider(drawn: readonly Term[], guide: Guide | undefined): Case | undefined {
    const key = drawn.reduce<number>((hash, term) => mix(hash + 1, hashOf(term)), 0);
    if (this.#seen.has(key)) return undefined;
    this.#seen.add(key);
    const size = drawn.reduce<number>((sum, term) => sum + sizeOf(term), 0);
    if (size > LARGEST) return undefined;
    const terms = drawn.flatMap((term) => this.#workshop.writable(term) ?? []);
    const { inputs } = this.#territory;
    const fits =
      terms.length === inputs.length && inputs.every(({ sort }, n) => belongs(item(terms, n), sort));
    const survey = fits ? this.#territory.survey(terms) : undefined;
    if (!survey) return undefined;
    const found = { terms, size, features: [...survey.features], valid: survey.valid, guide };
    const fresh = this.#corpus.add(found);
    // Changes to a small case are far more likely to hit what matters in it.
    if (fresh.length > 0 && size > TRIM.from && this.#trims * TRIM.every < this.#made)
      this.#trimming ??= this.#trim(found, this.#random.pick(fresh));
    return found;
  }
}
