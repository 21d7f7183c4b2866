import type { Grammar } from "../../model/grammar.js";
import { item } from "../../terms/term.js";
import type { Family, Pattern } from "../certificate.js";
import { evaluate } from "../checker/path.js";
import type { Values } from "../checker/values.js";
import { type Polynomial, Undecided } from "../polynomial.js";
import {
  asMap,
  type Hole,
  isHole,
  MOST_DEPTH,
  type Range,
  type Symbolic,
  type SymbolicGoal,
} from "../symbolic.js";
import { type Bound, type Reason, valueAt, weaken } from "./bounds.js";
import { carried } from "./carried.js";
import { Gaps } from "./gaps.js";
import type { Example, Generality, Template } from "./generalise.js";
import { exampleOf, Group, pointOf, thinned } from "./group.js";
import type { Outlines } from "./outline.js";
import type { Visit } from "./sample.js";

/** How fine the guesses are. Each costs time, and makes the invariant harder to read. */
export interface Style {
  /** Bounds on sums and differences. */
  readonly pairs: boolean;
  /** A pattern for each way that the tests at its point can come out. */
  readonly splits: boolean;
  /** Remainders. */
  readonly strides: boolean;
}

/** What the analyses of one sample share, and add to. */
export interface Lore {
  readonly grammar: Grammar;
  readonly outlines: Outlines;
  /** The kinds of place whose holes the rules look into, and how often that was found. */
  readonly inspected: Map<string, number>;
  /** The tests that the rules make of a template's holes, by the template's name and then by key. */
  readonly tests: Map<string, Map<string, Polynomial>>;
  visitsOf(key: string): readonly Visit[];
}

/** A case that is being guessed. */
export interface Guess {
  readonly group: Group;
  bounds: Bound[];
}

/** A pattern that is being guessed. */
export interface Cell extends Guess {
  readonly site: Site;
  /** The signs of its site's tests, as bounds that never change. */
  readonly signs: readonly Bound[];
  readonly returned: readonly Example[];
  readonly results: Map<string, Guess>;
  fails: boolean;
}

/** A point of the program at which runs are cut. */
export interface Site {
  readonly key: string;
  readonly judgment: SymbolicGoal["judgment"];
  readonly group: Group;
  readonly visits: readonly Visit[];
  readonly cells: Map<string, Cell>;
  /** Its template's name in `Lore.tests`, and the tests that were known when that was made. */
  name: string;
  tests: readonly Polynomial[];
}

/** Is told what has become out of date. */
export interface Listener {
  /** More goals are in this cell. */
  widened(cell: Cell): void;
  /** More may come of them. */
  yields(cell: Cell): void;
  /** Anything may have changed. If `shapes` have, a run that is under way must start again. */
  changed(shapes: boolean): void;
}

/** What a result's guess is made from, beside the terms that it must cover. */
interface Origin {
  readonly outer: readonly Range[];
  samples(): readonly Example[];
  tests(template: Template): readonly Polynomial[];
}

const NO_ORIGIN: Origin = { outer: [], samples: () => [], tests: () => [] };

const MOST_GROUPS = 150;
const MOST_SPLITS = 6;
const MOST_TESTS = 24;

/** The patterns and families so far. They only ever get weaker, to cover the goals and results that they are shown. */
export class Guesses {
  readonly sites = new Map<string, Site>();
  readonly families: Map<string, Guess>[] = [];
  readonly gaps: Gaps;
  /** Why the bounds that were last shown something hold of it. */
  reasons: Reason[] = [];
  readonly #lore: Lore;
  readonly #style: Style;
  readonly #from: number;
  readonly #how: Generality;
  readonly #listener: Listener;
  #groups = 0;

  /** Samples count from the time `from`. */
  constructor(lore: Lore, style: Style, from: number, values: Values, listener: Listener) {
    const gaps = new Gaps(lore.grammar, lore.inspected);
    this.gaps = gaps;
    this.#lore = lore;
    this.#style = style;
    this.#from = from;
    this.#listener = listener;
    this.#how = {
      outlines: lore.outlines,
      values,
      strides: style.strides,
      rangeAt: (place, map) => gaps.rangeAt(place, map),
      isWhole: (range) => gaps.isWhole(range),
      offsetsIn: (map) => gaps.offsetsIn(map),
    };
  }

  addSite(key: string, { judgment, inputs }: SymbolicGoal, values: Values): Site {
    const visits = thinned(this.#lore.visitsOf(key).filter(({ time }) => time >= this.#from));
    const samples = visits.map(({ inputs: terms }) => ({ terms, outer: [] }));
    // A call that leaves a growing heap alone is summarised as doing just that, so the caller keeps what it knew.
    const wholeAt = (place: number): Hole["range"] | undefined => {
      const sort = asMap(item(inputs, place))?.sort;
      const returned = visits.filter(({ fate }) => typeof fate === "object");
      const isKept = returned.every(
        ({ inputs: own, fate }) => typeof fate === "object" && fate.includes(item(own, place)),
      );
      return sort && this.#lore.outlines.grows(sort) && returned.length > 0 && isKept
        ? this.gaps.wholeAt(`${key} ${place}`, sort)
        : undefined;
    };
    const group = this.#group(samples, { terms: inputs, outer: [] }, [], values, { ...this.#how, wholeAt });
    const site = { key, judgment, group, visits, cells: new Map(), name: "", tests: [] };
    this.#reset(site);
    this.sites.set(key, site);
    this.#listener.changed(true);
    return site;
  }

  /** The cell that covers a goal. It may split the path. */
  coverGoal(site: Site, terms: readonly Symbolic[], values: Values): { cell: Cell; witnesses: Symbolic[] } {
    const { group, cells } = site;
    const { path } = values;
    const { template } = group;
    const witnesses = group.cover(values, { terms, outer: [] });
    if (group.template !== template) {
      this.#reset(site);
      this.#listener.changed(true);
    }
    const splits = this.#style.splits ? site.tests.slice(0, MOST_SPLITS) : [];
    const signs = splits.map((test) => (path.holds(evaluate(test, witnesses)) ? test : test.negation));
    const name = `${signs.map(({ key }) => key)}`;
    const known = cells.get(name);
    const cell = known ?? this.#cell(site, signs, witnesses, values);
    cells.set(name, cell);
    if (known && !path.isNew) return { cell, witnesses };
    this.#coverHoles(group.template.holes, witnesses, 0, values, 0);
    if (weaken(cell.bounds, witnesses, path, this.reasons) || !known) this.#listener.widened(cell);
    return { cell, witnesses };
  }

  coverResult(cell: Cell, result: Example, values: Values): void {
    const { outlines } = this.#lore;
    const key = outlines.keyOf(result.terms, values.path);
    const goal = cell.group.template;
    const origin: Origin = {
      outer: goal.holes,
      samples: () => cell.returned.filter(({ terms }) => outlines.keyOf(terms, values.path) === key),
      tests: (template) => carried(this.#lore.tests.get(cell.site.name)?.values() ?? [], goal, template),
    };
    if (this.#cover(cell.results, key, result, origin, values, 0)) this.#listener.yields(cell);
  }

  noteTests({ site }: Cell, tests: Iterable<Polynomial>): void {
    const known = this.#lore.tests.get(site.name) ?? new Map<string, Polynomial>();
    this.#lore.tests.set(site.name, known);
    const { length } = site.group.template.holes;
    for (const test of tests)
      if (
        !known.has(test.key) &&
        known.size < MOST_TESTS &&
        test.holes.every((id) => id < length) &&
        !known.has(test.negation.key)
      )
        known.set(test.key, test);
  }

  /** With only the bounds that are `kept`. */
  patternOf(cell: Cell, kept: (bound: Bound) => boolean = () => true): Pattern {
    const results = [...cell.results.values()].map(({ group, bounds }) =>
      group.caseWith(bounds.filter(kept)),
    );
    const own = cell.group.caseWith([...cell.signs, ...cell.bounds].filter(kept));
    return { ...own, judgment: cell.site.judgment, results, fails: cell.fails };
  }

  familiesOf(kept: (bound: Bound) => boolean = () => true): Family[] {
    return Array.from({ length: this.gaps.families }, (_, family) =>
      [...(this.families[family]?.values() ?? [])].map(({ group, bounds }) =>
        group.caseWith(bounds.filter(kept)),
      ),
    );
  }

  #reset(site: Site): void {
    site.cells.clear();
    site.name = `${site.key} ${site.group.template.signature}`;
    site.tests = [...(this.#lore.tests.get(site.name)?.values() ?? [])];
  }

  #group(
    samples: readonly Example[],
    met: Example,
    outer: readonly Range[],
    values: Values,
    how = this.#how,
  ): Group {
    if (++this.#groups > MOST_GROUPS) throw new Undecided("there are too many shapes");
    this.#lore.outlines.learn(met.terms, values.path);
    return new Group(samples, exampleOf(values, met), outer, how);
  }

  #cell(site: Site, signs: readonly Polynomial[], witnesses: readonly Symbolic[], values: Values): Cell {
    const { group, visits, tests } = site;
    const inside = group.samples
      .map((outer, i) => ({ outer, fate: item(visits, i).fate }))
      .filter(({ outer }) => signs.every((sign) => valueAt(sign, pointOf(outer)) >= 0n));
    return {
      site,
      group,
      signs: signs.map((sign) => ({
        direction: sign.plus(-sign.constant),
        least: -sign.constant,
        stops: [],
        falls: 0,
      })),
      bounds: group.guess(
        inside.map(({ outer }) => outer),
        values,
        witnesses,
        tests,
        this.#style.pairs,
      ),
      returned: inside.flatMap(({ outer, fate }) =>
        typeof fate === "object" ? [{ outer, terms: fate }] : [],
      ),
      results: new Map(),
      fails: inside.some(({ fate }) => fate === "wrong"),
    };
  }

  /** Covers terms by the guess for their outline, and says whether that had to change. */
  #cover(
    guesses: Map<string, Guess>,
    key: string,
    met: Example,
    { outer, samples, tests }: Origin,
    values: Values,
    depth: number,
  ): boolean {
    const known = guesses.get(key);
    const before = known?.group.template;
    const guess = known ?? { group: this.#group(samples(), met, outer, values), bounds: [] };
    const { group } = guess;
    const witnesses = group.cover(values, met);
    const { template } = group;
    guesses.set(key, guess);
    if (template !== before)
      guess.bounds = group.guess(group.samples, values, witnesses, tests(template), this.#style.pairs);
    const weakened = weaken(guess.bounds, witnesses, values.path, this.reasons);
    if (template !== before && depth > 0) this.#listener.changed(true);
    this.#coverHoles(template.holes, witnesses, outer.length, values, depth);
    return weakened || template !== before;
  }

  #coverHoles(
    holes: readonly Range[],
    witnesses: readonly Symbolic[],
    first: number,
    values: Values,
    depth: number,
  ): void {
    if (depth > MOST_DEPTH) throw new Undecided("a member of a family is too deep");
    for (const [id, range] of holes.entries()) {
      const term = values.path.resolve(item(witnesses, id));
      if (id < first || range.kind === "integer" || (isHole(term) && term.range === range)) continue;
      if (range.kind === "sort") {
        if (this.gaps.admit(range, term, values)) this.#listener.changed(true);
        continue;
      }
      if (isHole(term)) this.gaps.inspect(term.range);
      const member = { terms: [values.path.expose(term)], outer: [] };
      const cases = this.families[range.family] ?? new Map<string, Guess>();
      this.families[range.family] = cases;
      const key = this.#lore.outlines.keyOf(member.terms, values.path);
      if (this.#cover(cases, key, member, NO_ORIGIN, values, depth + 1)) this.#listener.changed(false);
    }
  }
}
