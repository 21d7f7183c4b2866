import { item, type Term } from "../terms/term.js";
import type { Dice } from "./dice.js";
import { Coverage, type Feature, isMajor, KINDS, kindOfFeature } from "./features.js";
import type { Guide } from "./search.js";

/** One term for each of a law's inputs. */
export interface Case {
  readonly terms: readonly Term[];
  readonly size: number;
  readonly features: readonly Feature[];
  /** Whether it meets some premises or an analysis. */
  readonly valid: boolean;
  /** The guide that led to it, if one did. */
  readonly guide: Guide | undefined;
}

/** The kinds of feature that chance seldom gives, and that small changes build up. */
const DEEP: readonly number[] = [KINDS.repeats, KINDS.effect, KINDS.read, KINDS.progress, KINDS.binders];

const isDeep = (feature: Feature): boolean => isMajor(feature) && DEEP.includes(kindOfFeature(feature));

interface Shelf {
  readonly features: Feature[];
  readonly worth: number;
}

/** For each feature, the smallest case that has it. */
export class Corpus {
  readonly coverage = new Coverage();
  readonly #champions = new Map<Feature, Case>();
  /** The features by kind, so that a kind with few is not drowned by one with thousands. */
  readonly #shelves = new Map<number, Shelf>();
  readonly #validWorth: number;

  /** A valid case is drawn `validWorth` times as often as another. */
  constructor(validWorth: number) {
    this.#validWorth = validWorth;
  }

  get isEmpty(): boolean {
    return this.#shelves.size === 0;
  }

  /** Gives the case's deep features that are new. */
  add(found: Case): Feature[] {
    const fresh: Feature[] = [];
    this.coverage.add(found.features);
    for (const feature of found.features) {
      const champion = this.#champions.get(feature);
      if (!champion) this.#shelfOf(feature, found.valid).features.push(feature);
      if (!champion && isDeep(feature)) fresh.push(feature);
      if (!champion || champion.size >= found.size) this.#champions.set(feature, found);
    }
    return fresh;
  }

  /** The smallest case with some rare feature. */
  draw(dice: Dice): Case {
    const shelves = [...this.#shelves.values()];
    const { features } = item(
      shelves,
      dice.weighted(shelves.map((each) => each.worth * Math.min(each.features.length, 12))),
    );
    const drawn = [0, 1, 2].map(() => {
      const feature = dice.random.pick(features);
      const champion = this.#champions.get(feature) as Case; // Each feature on a shelf has one.
      return { champion, cost: (this.coverage.count(feature) + 5) * champion.size ** 2 };
    });
    return drawn.reduce((a, b) => (a.cost <= b.cost ? a : b)).champion;
  }

  #shelfOf(feature: Feature, valid: boolean): Shelf {
    const key = 4 * kindOfFeature(feature) + 2 * Number(valid) + Number(isMajor(feature));
    const worth = (isDeep(feature) ? 12 : isMajor(feature) ? 2 : 1) * (valid ? this.#validWorth : 1);
    const shelf = this.#shelves.get(key) ?? { features: [], worth };
    this.#shelves.set(key, shelf);
    return shelf;
  }
}
