import { isInteger, item } from "../../terms/term.js";
import type { Case } from "../certificate.js";
import type { Values } from "../checker/values.js";
import { type Polynomial, Undecided } from "../polynomial.js";
import type { Range, Symbolic } from "../symbolic.js";
import { type Bound, boundsOf, directionsOf, factOf, type Point, pointOn } from "./bounds.js";
import { detached, fit } from "./fit.js";
import { type Example, type Generality, generalise, type Template } from "./generalise.js";

const MOST_SAMPLES = 32;
const MOST_REVISIONS = 12;

/** The first few, and some of the rest. */
export function thinned<A>(all: readonly A[]): A[] {
  const half = MOST_SAMPLES / 2;
  if (all.length <= MOST_SAMPLES) return [...all];
  const later = new Set(
    Array.from({ length: half }, (_, k) => half + Math.floor((all.length - half) * ((k * 0.618034) % 1))),
  );
  return all.filter((_, place) => place < half || later.has(place));
}

/** Terms of one outline: the goals at one point of a program, a pattern's results, or a case of a family. */
export class Group {
  readonly #how: Generality;
  readonly #outer: readonly Range[];
  /** The samples of the real run come first. */
  readonly #examples: Example[];
  readonly #samples: number;
  template: Template;

  constructor(samples: readonly Example[], met: Example, outer: readonly Range[], how: Generality) {
    this.#how = how;
    this.#outer = outer;
    this.#examples = [...samples, met];
    this.#samples = samples.length;
    this.template = generalise(this.#examples, outer, how);
  }

  /** The values of the holes. Where the terms are no instance, `template` is first replaced by one that has them. */
  cover(values: Values, { terms, outer }: Example): Symbolic[] {
    const known = fit(values, this.template, terms, outer);
    if (known) return known;
    this.#examples.push(exampleOf(values, { terms, outer }));
    this.template = generalise(this.#examples, this.#outer, this.#how);
    const witnesses = fit(values, this.template, terms, outer);
    if (witnesses && this.#examples.length <= this.#samples + MOST_REVISIONS) return witnesses;
    throw new Undecided("no template covers these terms");
  }

  /** The values of the holes in each sample. */
  get samples(): Symbolic[][] {
    return Array.from({ length: this.#samples }, (_, i) =>
      this.template.columns.map((column) => item(column, i)),
    );
  }

  /** Bounds that hold of these samples, or else of one point of the path. */
  guess(
    samples: readonly Symbolic[][],
    { path }: Values,
    witnesses: readonly Symbolic[],
    tests: readonly Polynomial[],
    pairs: boolean,
  ): Bound[] {
    const { holes } = this.template;
    const directions = directionsOf(holes, this.#outer.length, tests, pairs);
    if (directions.length === 0) return [];
    path.setting.worker.work(directions.length * (8 + (samples.length >> 1)));
    return boundsOf(
      directions,
      samples.length > 0 ? samples.map(pointOf) : [pointOn(path, witnesses, holes)],
      tests,
    );
  }

  caseWith(bounds: readonly Bound[]): Case {
    const { holes, terms } = this.template;
    return { holes: holes.slice(this.#outer.length), terms, facts: bounds.map(factOf) };
  }
}

export const exampleOf = (values: Values, { terms, outer }: Example): Example => ({
  terms: terms.map((term) => detached(values, term)),
  outer: outer.map((term) => detached(values, term)),
});

export function pointOf(sample: readonly Symbolic[]): Point {
  const values = sample.map((value) => (isInteger(value) ? BigInt(value) : 0n));
  return (hole) => item(values, hole);
}
