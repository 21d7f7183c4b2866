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

/** What the major features of a kind are worth, where chance seldom gives them and small changes build them up. */
const DEEP: ReadonlyMap<number, number> = new Map([
  [KINDS.rework, 60],
  [KINDS.closure, 40],
  [KINDS.visible, 40],
  [KINDS.repeats, 20],
  [KINDS.effect, 20],
  [KINDS.progress, 12],
  [KINDS.read, 12],
  [KINDS.outcome, 12],
  [KINDS.length, 8],
  [KINDS.binders, 6],
]);

/** The kinds that say what a whole case is, and so what it could be a part of. */
export const WHOLE: readonly number[] = [KINDS.outcome, KINDS.closure, KINDS.binders];

const isDeep = (feature: Feature): boolean => isMajor(feature) && DEEP.has(kindOfFeature(feature));

interface Shelf {
  readonly kind: number;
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

  /** Gives the deep features that the case is the first to have, or the smallest. */
  add(found: Case): Feature[] {
    const fresh: Feature[] = [];
    this.coverage.add(found.features);
    for (const feature of found.features) {
      const champion = this.#champions.get(feature);
      if (!champion) this.#shelfOf(feature, found.valid).features.push(feature);
      if (isDeep(feature) && !(champion && champion.size <= found.size)) fresh.push(feature);
      if (!champion || champion.size >= found.size) this.#champions.set(feature, found);
    }
    return fresh;
  }

  /** The smallest case with some rare feature, which may have to be of certain kinds. */
  draw(dice: Dice, kinds?: readonly number[]): Case {
    const all = [...this.#shelves.values()];
    const fitting = all.filter(({ kind }) => kinds?.includes(kind));
    const shelves = fitting.length > 0 ? fitting : all;
    const weights = shelves.map((each) => each.worth * Math.min(each.features.length + 4, 12));
    const { features } = item(shelves, dice.weighted(weights));
    const drawn = [0, 1, 2].map(() => {
      const feature = dice.random.pick(features);
      const champion = this.#champions.get(feature) as Case; // Each feature on a shelf has one.
      return { champion, cost: Math.sqrt(this.coverage.count(feature) + 5) * champion.size ** 2 };
    });
    return drawn.reduce((a, b) => (a.cost <= b.cost ? a : b)).champion;
  }

  #shelfOf(feature: Feature, valid: boolean): Shelf {
    const key = 4 * kindOfFeature(feature) + 2 * Number(valid) + Number(isMajor(feature));
    const worth =
      (isMajor(feature) ? (DEEP.get(kindOfFeature(feature)) ?? 2) : 1) * (valid ? this.#validWorth : 1);
    const shelf = this.#shelves.get(key) ?? { kind: kindOfFeature(feature), features: [], worth };
    this.#shelves.set(key, shelf);
    return shelf;
  }
}
