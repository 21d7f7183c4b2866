import { item } from "../terms/term.js";
import type { Automaton, State } from "./automaton.js";
import { type Form, leftDemand, rightDemand, strength, UNBOUNDED } from "./form.js";
import type { Scanner } from "./scanner.js";
import { END } from "./vocabulary.js";

/** A stretch of text with two readings. */
export interface Ambiguity<V> {
  readonly start: number;
  readonly readings: readonly [V, V];
}

export type Parsed<V> =
  | { readonly kind: "read"; readonly value: V }
  | ({ readonly kind: "ambiguous" } & Ambiguity<V>)
  /** The scanner is at the token that does not fit. */
  | { readonly kind: "unexpected"; readonly expected: readonly number[] }
  | { readonly kind: "laborious" };

/** A token or a whole form, on top of a stack. Stacks that have reached the same state share what comes after. */
class Cell<V> {
  readonly state: State<V>;
  /** The first of the cells that may lie below. `beside` leads to the others. */
  readonly below: Cell<V> | undefined;
  readonly start: number;
  beside: Cell<V> | undefined = undefined;
  value: V | undefined;
  form: Form<V> | undefined = undefined;
  cost = 0;
  /** The least strength of an open form along each edge. */
  left = UNBOUNDED;
  right = UNBOUNDED;
  ambiguity: Ambiguity<V> | undefined = undefined;

  constructor(state: State<V>, below: Cell<V> | undefined, start: number, value: V | undefined) {
    this.state = state;
    this.below = below;
    this.start = start;
    this.value = value;
  }
}

/** The work that a text may take: so much to begin with, and so much for each token. */
const WORK = { start: 3_000_000, token: 400 };

/** What several texts may take together, the building of states included. */
export interface Allowance {
  work: number;
}

/** A weak prefix operator may follow a strong one, as in `f λx. x`, but only if the text has no other reading. */
const isWeak = <V>({ form }: Cell<V>, parent: Form<V>): boolean =>
  form !== undefined && form.leftOpen !== form.rightOpen && form.level < parent.level;

/** Generalised LR parsing: where the automaton offers a choice, it takes every one. */
class Parser<V> {
  readonly #automaton: Automaton<V>;
  readonly #same: (a: V, b: V) => boolean;
  /** The cells that end at the current place. Those before `#settled` have been reduced. */
  #tops: Cell<V>[];
  #settled = 0;
  #end = 0;
  #work = WORK.start;
  readonly #path: Cell<V>[] = [];
  #lastAmbiguity: Ambiguity<V> | undefined;

  constructor(automaton: Automaton<V>, same: (a: V, b: V) => boolean) {
    this.#automaton = automaton;
    this.#same = same;
    this.#tops = [new Cell(automaton.initial, undefined, 0, undefined)];
  }

  read(scanner: Scanner<V>, allowance: Allowance | undefined): Parsed<V> {
    for (let built = this.#automaton.work; ; ) {
      scanner.advance();
      const shifted = this.#tops.length;
      this.#work += WORK.token;
      const granted = this.#work;
      this.#reduceAll(scanner.token);
      if (allowance) {
        allowance.work -= granted - this.#work + this.#automaton.work - built;
        built = this.#automaton.work;
        if (allowance.work < 0) return { kind: "laborious" };
      }
      if (this.#work < 0)
        return this.#lastAmbiguity ? { kind: "ambiguous", ...this.#lastAmbiguity } : { kind: "laborious" };
      const before = this.#tops;
      this.#shift(scanner);
      const [top] = this.#tops;
      if (top === undefined) {
        const expected = before.slice(0, shifted).flatMap(({ state }) => this.#automaton.expected(state));
        return { kind: "unexpected", expected: [...new Set(expected)].sort((a, b) => a - b) };
      }
      if (scanner.token === END) return this.#finish(this.#automaton.root);
    }
  }

  #finish(root: Form<V>): Parsed<V> {
    const ends = this.#tops;
    this.#tops = [];
    this.#settled = 0;
    for (const end of ends) this.#walk(root, end, root.symbols.length - 1);
    const [whole] = this.#tops;
    if (whole?.value === undefined) return { kind: "unexpected", expected: [] };
    return whole.ambiguity ? { kind: "ambiguous", ...whole.ambiguity } : { kind: "read", value: whole.value };
  }

  /** Shorter cells go first. Each reduction makes a longer one, so a cell has all its readings before it is used. */
  #reduceAll(token: number): void {
    const tops = this.#tops;
    for (this.#settled = 0; this.#settled < tops.length && this.#work >= 0; ) {
      let shortest = this.#settled;
      for (let i = shortest + 1; i < tops.length; i++)
        if (item(tops, i).start > item(tops, shortest).start) shortest = i;
      const top = item(tops, shortest);
      tops[shortest] = item(tops, this.#settled);
      tops[this.#settled++] = top;
      for (const form of this.#automaton.actions(top.state, token).reduce)
        this.#walk(form, top, form.symbols.length - 1);
    }
  }

  /** Follows every stack down to the start of a form. */
  #walk(form: Form<V>, cell: Cell<V>, place: number): void {
    this.#path[place] = cell;
    if (this.#work-- < 0) return;
    if (place === 0) this.#reduce(form);
    else for (let below = cell.below; below; below = below.beside) this.#walk(form, below, place - 1);
  }

  #reduce(form: Form<V>): void {
    const path = this.#path;
    const { length } = form.symbols;
    const [first, last] = [item(path, 0), item(path, length - 1)];
    if (first.right < leftDemand(form) || last.left < rightDemand(form) || !first.below) return;
    const values: V[] = [];
    let { cost } = form;
    let ambiguity: Ambiguity<V> | undefined;
    for (let place = 0; place < length; place++) {
      const cell = item(path, place);
      if (cell.value !== undefined) values.push(cell.value);
      cost += cell.cost;
      ambiguity ??= cell.ambiguity;
    }
    const value = form.build(values, first.start, this.#end);
    if (value === undefined) return;
    if (form.leftOpen && isWeak(first, form)) cost++;
    if (form.rightOpen && isWeak(last, form)) cost++;
    if (form.shuns && item(path, form.shuns.place).right <= strength(form.shuns)) cost++;
    const cell = new Cell(this.#automaton.after(first.below.state, form), first.below, first.start, value);
    cell.form = form;
    cell.cost = cost;
    cell.ambiguity = ambiguity;
    if (form.leftOpen) cell.left = Math.min(strength(form), first.left);
    if (form.rightOpen) cell.right = Math.min(strength(form), last.right);
    this.#add(cell, value);
  }

  /** Of two cells that can go on in just the same ways, only one is kept. */
  #add(cell: Cell<V>, value: V): void {
    const tops = this.#tops;
    this.#work -= tops.length - this.#settled;
    for (let place = tops.length - 1; place >= this.#settled; place--) {
      const rival = item(tops, place);
      const alike = rival.state === cell.state && rival.below === cell.below;
      if (!alike || rival.left !== cell.left || rival.right !== cell.right || rival.value === undefined)
        continue;
      if (cell.cost < rival.cost) tops[place] = cell;
      else if (cell.cost === rival.cost && !rival.ambiguity) {
        const differ = !cell.ambiguity && !this.#same(rival.value, value);
        rival.ambiguity = differ ? { start: cell.start, readings: [rival.value, value] } : cell.ambiguity;
        this.#lastAmbiguity = rival.ambiguity ?? this.#lastAmbiguity;
      }
      return;
    }
    tops.push(cell);
  }

  #shift({ token, value, start, end }: Scanner<V>): void {
    const shifted: Cell<V>[] = [];
    for (const top of this.#tops) {
      const { shift } = this.#automaton.actions(top.state, token);
      if (!shift) continue;
      const first = shifted.find(({ below }) => below?.state === top.state)?.below;
      if (first) {
        top.beside = first.beside;
        first.beside = top;
      } else shifted.push(new Cell(shift, top, start, value));
    }
    this.#tops = shifted;
    this.#end = end;
  }
}

/** Reads a whole text. Throws what the scanner throws. */
export const parse = <V>(
  automaton: Automaton<V>,
  scanner: Scanner<V>,
  same: (a: V, b: V) => boolean,
  allowance?: Allowance,
): Parsed<V> => new Parser(automaton, same).read(scanner, allowance);
