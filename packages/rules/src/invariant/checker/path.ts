import type { Worker } from "../../terms/free.js";
import { item } from "../../terms/term.js";
import type { Case, Family, Lemma } from "../certificate.js";
import { type Polynomial, Undecided } from "../polynomial.js";
import {
  asInteger,
  asMap,
  depthOf,
  type Hole,
  holeTerm,
  integerTerm,
  isHole,
  isOpen,
  mapTerm,
  nodeTerm,
  type Range,
  type Symbolic,
} from "../symbolic.js";
import type { Assumption, Move } from "../tree.js";

/** What all the paths of a run share. */
export interface Setting {
  readonly families: readonly Family[];
  readonly worker: Worker;
  /** A checked lemma whose facts are all on the path, if there is one. */
  refute(path: Path): Lemma | undefined;
}

/** Thrown to leave a path whose facts cannot hold. */
export class Impossible {
  readonly lemma: Lemma;

  constructor(lemma: Lemma) {
    this.lemma = lemma;
  }
}

/** One move on a path. If it is a test with one branch only, `lemma` rules out the other. */
export interface Taken {
  readonly move: Move;
  readonly branch: number;
  readonly assumption: Assumption;
  readonly lemma?: Lemma;
}

interface Choice {
  branch: number;
  readonly last: number;
  readonly lemma?: Lemma;
}

const MOST_MOVES = 5000;
/** The terms that split holes become are no deeper than this in all. */
const MOST_UNFOLDED = 500;

/**
 * One way through a symbolic run: what is known of the holes so far. Where that does not settle a question, the path
 * takes one answer, and a later path takes the other. Each path starts again from the beginning.
 */
export class Path {
  readonly setting: Setting;
  /** Each is rounded, and is filed under its key. */
  readonly facts = new Map<string, Polynomial>();
  readonly taken: Taken[] = [];
  /** Every test that was made, whether or not it took a move. */
  readonly asked = new Map<string, Polynomial>();
  readonly #choices: Choice[];
  readonly #repeated: number;
  readonly #split = new Map<number, Symbolic>();
  #chosen = 0;
  #holes = 0;
  #unfolded = 0;

  private constructor(setting: Setting, choices: Choice[]) {
    this.setting = setting;
    this.#choices = choices;
    this.#repeated = choices.length;
  }

  /** Every path. The caller must do the same on each, up to where their answers differ. */
  static *all(setting: Setting): Generator<Path, void> {
    const choices: Choice[] = [];
    for (;;) {
      yield new Path(setting, choices);
      let choice = choices.at(-1);
      for (; choice && choice.branch === choice.last; choice = choices.at(-1)) choices.pop();
      if (!choice) return;
      choice.branch++;
    }
  }

  /** Whether it has left the paths before it. */
  get isNew(): boolean {
    return this.#chosen >= this.#repeated;
  }

  /** One of so many branches. There must be at least one. */
  choose(count: number): number {
    return this.#choice(() => ({ branch: 0, last: count - 1 })).branch;
  }

  /** Whether a polynomial is at least 0. */
  holds(polynomial: Polynomial): boolean {
    if (polynomial.isConstant) return polynomial.constant >= 0n;
    this.setting.worker.work(10);
    const fact = polynomial.rounded;
    const { negation } = fact;
    this.asked.set(fact.key, fact);
    if (this.facts.has(fact.key)) return true;
    if (this.facts.has(negation.key)) return false;
    const { branch, lemma } = this.#choice(() => {
      const always = this.#refuteWith(negation);
      const never = always ? undefined : this.#refuteWith(fact);
      return { branch: never ? 1 : 0, last: always ? 0 : 1, lemma: always ?? never };
    });
    const known = branch === 0 ? fact : negation;
    this.facts.set(known.key, known);
    const assumption = { holes: [], terms: [], facts: [known] };
    this.taken.push({ move: { kind: "test", fact }, branch, assumption, lemma });
    return branch === 0;
  }

  areEqual(a: Polynomial, b: Polynomial): boolean {
    return this.holds(a.minus(b)) && this.holds(b.minus(a));
  }

  /** Takes any instance of a case, with new holes for its own. `outer` fills those that are numbered before them. */
  assume(from: Case, outer: readonly Symbolic[], reason?: { move: Move; branch: number }): Assumption {
    const holes = from.holes.map((range: Range) => ({ id: this.#holes++, range }));
    const values = [...outer, ...holes.map(({ id, range }) => holeTerm(id, range))];
    const terms = from.terms.map((term) => this.fill(term, values));
    const facts = from.facts.map((fact) => evaluate(fact, values));
    const assumption = { holes, terms, facts };
    if (reason) this.taken.push({ ...reason, assumption });
    for (const { rounded } of facts) this.facts.set(rounded.key, rounded);
    this.setting.worker.work(10 * facts.length);
    if (facts.length === 0) return assumption;
    const { lemma } = this.#choice(() => ({ branch: 0, last: 0, lemma: this.setting.refute(this) }));
    if (lemma) throw new Impossible(lemma);
    return assumption;
  }

  /** A term of a certificate, with values for its holes. */
  fill(term: Symbolic, values: readonly Symbolic[]): Symbolic {
    if (!isOpen(term)) return term;
    this.setting.worker.work();
    const fill = (part: Symbolic): Symbolic => this.fill(part, values);
    if (term.kind === "hole") return item(values, term.id);
    if (term.kind === "integer") return integerTerm(evaluate(term.value, values));
    if (term.kind === "node") return nodeTerm(term.production, term.args.map(fill));
    // A rest is never shared, so it is a new hole.
    const rest = term.rest && asMap(fill(term.rest))?.rest;
    const entries = term.entries.map(([key, value]) => [fill(key), fill(value)] as const);
    return mapTerm(term.sort, entries, rest);
  }

  /** What a hole has become, if it has been split. */
  resolve(term: Symbolic): Symbolic {
    return isHole(term) ? (this.#split.get(term.id) ?? term) : term;
  }

  /** Takes one case of a hole's family. The result is not a hole. */
  split(hole: Hole): Symbolic {
    const { id, range } = hole;
    if (range.kind === "sort")
      throw new Undecided(`the rules look into a hole that may be any ${range.sort.name}`, id);
    const cases = item(this.setting.families, range.family);
    const branch = this.choose(cases.length);
    const { terms } = this.assume(item(cases, branch), [], { move: { kind: "cases", hole }, branch });
    const term = item(terms, 0);
    this.#unfolded += 1 + depthOf(term);
    if (this.#unfolded > MOST_UNFOLDED) throw new Undecided("holes are split without end");
    this.#split.set(id, term);
    return term;
  }

  /** A term whose root is known. */
  expose(term: Symbolic): Symbolic {
    const known = this.resolve(term);
    return isHole(known) ? this.split(known) : known;
  }

  #choice(make: () => Choice): Choice {
    if (this.#chosen >= MOST_MOVES) throw new Undecided(`a path splits more than ${MOST_MOVES} times`);
    if (this.#chosen === this.#choices.length) this.#choices.push(make());
    return item(this.#choices, this.#chosen++);
  }

  #refuteWith(fact: Polynomial): Lemma | undefined {
    this.facts.set(fact.key, fact);
    const lemma = this.setting.refute(this);
    this.facts.delete(fact.key);
    return lemma;
  }
}

/** A polynomial of a certificate, with values for its holes. */
export const evaluate = (polynomial: Polynomial, values: readonly (Symbolic | undefined)[]): Polynomial =>
  polynomial.at((hole) => {
    const known = values[hole];
    const value = known === undefined ? undefined : asInteger(known);
    if (!value) throw new Undecided(`hole ${hole} is not an integer`);
    return value;
  });
