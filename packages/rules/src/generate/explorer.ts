import { Random } from "@coeval/core";
import type { Meta } from "../model/expression.js";
import { belongs, hashOf, item, mix, sizeOf, type Term } from "../terms/term.js";
import { type Case, Corpus, WHOLE } from "./corpus.js";
import { Dice } from "./dice.js";
import { type Feature, KINDS, kindOfFeature } from "./features.js";
import { type FollowUp, stretching, trimming, widening } from "./follow-up.js";
import { type Change, mutated } from "./mutate.js";
import { Hole } from "./open.js";

import { type Guide, Search } from "./search.js";
import type { Workshop } from "./workshop.js";

/** What is to be explored. */
export interface Territory {
  readonly inputs: readonly Meta[];
  /** For each case a group is drawn, and then one of its guides. One that is listed twice is drawn twice as often. */
  readonly guides: readonly (readonly Guide[])[];
  /** How much more a valid case is worth than another. */
  readonly validWorth?: number;
  /** A quick test, where only some cases are valid. */
  isValid?(terms: readonly Term[]): boolean;
  /** Runs a case forwards. Nothing if it is not wanted, as when a premise is false. */
  survey(
    terms: readonly Term[],
  ): { readonly features: ReadonlySet<Feature>; readonly valid: boolean } | undefined;
}

/** The smallest cases are tried size by size, until this many have been looked at, or this many were wanted. Past `any`, they must be valid. */
const SMALLEST = { any: 60, tried: 3000, wanted: 160, size: 12 };
const TRIES = 8;
const EARLY = 60;
const TRIM = { from: 9, every: 50 };
const BURST = { size: 12, cases: 30 };
const STRETCHED = 30;
const WIDENED = 5;
const LARGEST = 120;
const isProgress = (feature: Feature): boolean => kindOfFeature(feature) === KINDS.progress;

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
  readonly #followUps: { readonly steps: FollowUp; readonly guide: Guide | undefined; last?: Case }[] = [];
  /** Small cases with something new and rare, each once for every change that it is to get at once. */
  readonly #burst: Case[] = [];
  readonly #seen = new Set<number>();
  readonly #smallest: Iterator<Case, void>;
  #turns = 0;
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
    // A short run must not be spent on small cases alone, of which few may meet a law's premises.
    const groups = this.#territory.guides;
    const turn = this.#turns++;
    const lead =
      turn % 3 === 2 && turn < EARLY
        ? groups.at(-1 - (Math.floor(turn / 3) % groups.length))?.[0]
        : undefined;
    for (let tries = 0; lead && tries < TRIES; tries++) {
      const found = this.#fresh(lead, this.#dice());
      if (found) return found;
    }
    const small = this.#smallest.next();
    if (!small.done) return small.value;
    if (this.#territory.inputs.length === 0) return undefined;
    const followed = this.#followUp();
    if (followed) return followed;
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
        if (++tried > SMALLEST.tried || wanted > 1.5 * SMALLEST.wanted) return;
        if (tried > SMALLEST.any && this.#territory.isValid?.(terms) === false) continue;
        const found = this.#consider(terms, undefined);
        if (!found) continue;
        wanted++;
        yield found;
      }
    }
  }

  #dice(): Dice {
    const { forms, lexical, literals } = this.#workshop;
    return new Dice(forms, this.#random, lexical, literals);
  }

  #draw(): Case | undefined {
    const [random, corpus, dice] = [this.#random, this.#corpus, this.#dice()];
    const { inputs, guides } = this.#territory;
    const anyGuide = (): Guide => random.pick(random.pick(guides));
    const [only] = inputs;
    const urgent = this.#burst.pop();
    if (!corpus.isEmpty && only && inputs.length === 1 && random.chance(urgent ? 0.3 : 0.22)) {
      const part = urgent ?? corpus.draw(dice, WHOLE);
      const around = { terms: [new Hole([only.sort], random.between(3, 8))], gift: item(part.terms, 0) };
      return this.#fill(around, (part.valid && part.guide) || anyGuide(), part.size, dice);
    }
    if (urgent || (!corpus.isEmpty && random.chance(Math.min(0.65, 0.3 + this.#made / 8000)))) {
      const [parent, donor] = [urgent ?? corpus.draw(dice), corpus.draw(dice)];
      const sorts = inputs.map(({ sort }) => sort);
      const guide = random.chance(0.08) ? FREE : (random.chance(0.75) && parent.guide) || anyGuide();
      const change = mutated(parent.terms, donor.terms, sorts, dice, this.#workshop.effectful);
      return change && this.#fill(change, guide, parent.size, dice, parent.guide);
    }
    return this.#fresh(random.chance(0.08) ? FREE : anyGuide(), dice);
  }

  #fresh(guide: Guide, dice: Dice): Case | undefined {
    const random = this.#random;
    const { inputs } = this.#territory;
    const size = random.between(5, Math.min(random.chance(0.7) ? 18 : 40, 10 + Math.floor(this.#made / 15)));
    const terms = inputs.map(
      ({ sort }) => new Hole([sort], inputs.length > 1 ? random.between(1, size) : size),
    );
    return this.#fill({ terms }, guide, size, dice);
  }

  /** A case that no guide led to keeps the guide of its parent, which is `otherwise`. */
  #fill(
    { terms, gift }: Change,
    guide: Guide,
    size: number,
    dice: Dice,
    otherwise?: Guide,
  ): Case | undefined {
    const search = new Search(this.#workshop, dice, this.#corpus.coverage, gift);
    const filled = search.fill(this.#territory.inputs, terms, guide, 100 + 20 * size);
    return filled && this.#consider(filled, guide === FREE ? otherwise : guide);
  }

  /** The next case that a follow-up leads to.  */
  #followUp(): Case | undefined {
    for (let [current] = this.#followUps; current; [current] = this.#followUps) {
      const next = current.steps.next(current.last);
      if (next.done) this.#followUps.shift();
      else {
        current.last = this.#consider(next.value, current.guide);
        if (current.last) return current.last;
      }
    }
    return undefined;
  }

  /** `fresh` are the deep features for which a case is now the smallest. */
  #pursue(found: Case, fresh: readonly Feature[]): void {
    const { size, guide } = found;
    const sorts = this.#territory.inputs.map(({ sort }) => sort);
    const ofKinds = (...kinds: readonly number[]): Feature[] =>
      fresh.filter((each) => kinds.includes(kindOfFeature(each)));
    if (
      size <= BURST.size &&
      ofKinds(KINDS.rework, KINDS.closure).length > 0 &&
      this.#burst.length < 4 * BURST.cases
    )
      this.#burst.push(...Array.from({ length: BURST.cases }, () => found));
    if (size <= WIDENED && ofKinds(KINDS.visible).length > 0)
      this.#followUps.push({ steps: widening(found, sorts), guide });
    if (this.#followUps.length > 0) return;
    if (
      size <= STRETCHED &&
      ofKinds(KINDS.progress, KINDS.repeats).length > 0 &&
      found.features.some(isProgress)
    )
      this.#followUps.push({ steps: stretching(found, sorts), guide });
    const parts = fresh.filter((each) => !WHOLE.includes(kindOfFeature(each)));
    const first = [...ofKinds(KINDS.rework, KINDS.progress), ...parts][0];
    if (first === undefined || size <= TRIM.from || this.#trims * TRIM.every >= this.#made) return;
    this.#trims++;
    this.#followUps.push({ steps: trimming(found, first, sorts, this.#workshop.enumeration), guide });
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
    if (fresh.length > 0) this.#pursue(found, fresh);
    return found;
  }
}
