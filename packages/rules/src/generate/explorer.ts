import { Random } from "@coeval/core";
import type { Meta } from "../model/expression.js";
import { belongs, hashOf, item, mix, sizeOf, type Term } from "../terms/term.js";
import { Dice } from "./dice.js";
import { Coverage, type Feature, isMajor } from "./features.js";
import { mutated } from "./mutate.js";
import { Hole, type Open } from "./open.js";
import { type Guide, Search } from "./search.js";
import type { Workshop } from "./workshop.js";

/** What is to be explored. */
export interface Territory {
  readonly inputs: readonly Meta[];
  /** One is drawn for each case, so one that is listed twice is drawn twice as often. */
  readonly guides: readonly Guide[];
  /** Runs a case forwards. Nothing if it is not wanted, as when a premise is false. */
  featuresOf(terms: readonly Term[]): ReadonlySet<Feature> | undefined;
}

export interface Case {
  readonly terms: readonly Term[];
  readonly size: number;
  readonly features: readonly Feature[];
}

/** A case that was the smallest to have some feature. */
interface Kept extends Case {
  readonly guide: Guide | undefined;
}

/** The smallest cases are tried size by size, until this many have been looked at, or this many were wanted. */
const SMALLEST = { tried: 3000, wanted: 80, size: 12 };
const TRIES = 8;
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
  readonly #coverage = new Coverage();
  readonly #seen = new Set<number>();
  readonly #champions = new Map<Feature, Kept>();
  readonly #majors: Feature[] = [];
  readonly #minors: Feature[] = [];
  readonly #smallest: Iterator<Case, void>;
  #made = 0;

  constructor(workshop: Workshop, territory: Territory, seed: number) {
    this.#workshop = workshop;
    this.#territory = territory;
    this.#random = new Random(seed);
    this.#smallest = this.#enumerate();
  }

  /** A case that has not been given before, unless many tries find none. */
  next(): Case | undefined {
    const small = this.#smallest.next();
    if (!small.done) return small.value;
    if (this.#territory.inputs.length === 0) return undefined;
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
    const fill = (terms: readonly Open[] | undefined, guide: Guide, size: number): Case | undefined => {
      const filled =
        terms && new Search(this.#workshop, dice, this.#coverage).fill(inputs, terms, guide, 100 + 25 * size);
      return filled && this.#consider(filled, guide === FREE ? undefined : guide);
    };
    if (this.#minors.length > 0 && random.chance(Math.min(0.65, this.#made / 300))) {
      const parent = this.#parent();
      const sorts = inputs.map(({ sort }) => sort);
      const guide = random.chance(0.15) ? FREE : (parent.guide ?? random.pick(guides));
      return fill(mutated(parent.terms, this.#parent().terms, sorts, dice), guide, parent.size);
    }
    const size = random.between(5, Math.min(36, 10 + Math.floor(this.#made / 15)));
    const holes = inputs.map(
      ({ sort }) => new Hole([sort], inputs.length > 1 ? random.between(1, size) : size),
    );
    return fill(holes, random.chance(0.08) ? FREE : random.pick(guides), size);
  }

  /** The smallest case with some rare feature. */
  #parent(): Kept {
    const random = this.#random;
    const features = this.#majors.length > 0 && random.chance(0.6) ? this.#majors : this.#minors;
    const rarest = [random.pick(features), random.pick(features), random.pick(features)].reduce((a, b) =>
      this.#coverage.count(a) <= this.#coverage.count(b) ? a : b,
    );
    return this.#champions.get(rarest) as Kept; // Each listed feature has one.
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
    const features = fits ? this.#territory.featuresOf(terms) : undefined;
    if (!features) return undefined;
    const kept = { terms, size, features: [...features], guide };
    this.#coverage.add(features);
    for (const feature of features) {
      const champion = this.#champions.get(feature);
      if (!champion) (isMajor(feature) ? this.#majors : this.#minors).push(feature);
      if (!champion || champion.size >= size) this.#champions.set(feature, kept);
    }
    return kept;
  }
}
