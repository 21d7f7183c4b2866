import { baseOf, type Grammar, type Head, type Leaf, type Production, type Sort } from "../model/grammar.js";
import { integer, item } from "../terms/term.js";
import { type Category, category, type Form, form } from "./form.js";
import { INTEGER, NAME, type Vocabulary } from "./vocabulary.js";

/** The production that is this one cut short, as `if e then s` is of `if e then s else s`. */
export const danglingIn = (long: Production, { productions }: Grammar): Production | undefined =>
  productions.find(
    (short) =>
      short.rightOpen &&
      short.parts.length < long.parts.length &&
      short.parts.every((part, place) => {
        const other = item(long.parts, place);
        if ("terminal" in part) return "terminal" in other && part.terminal === other.terminal;
        return "slot" in other && short.slots[part.slot]?.sort === long.slots[other.slot]?.sort;
      }),
  );

/** Less than any other cost, so that it only breaks a tie. */
const COST_OF_GROUPING = 2 ** -24;

/**
 * With `e ::= (e es)` and `es ::= e | e es`, the `(g x)` in `(f (g x))` could be a group of two. It is taken as the
 * production, which no further parentheses could ever pick out.
 */
const includesParentheses = (sort: Sort): boolean =>
  [...sort.carrier].some((head) => {
    if (typeof head === "string" || "kind" in head || head.sort === sort) return false;
    const [first, last] = [head.parts[0], head.parts.at(-1)].map(
      (part) => part && "terminal" in part && part.terminal,
    );
    return first === "(" && last === ")";
  });

/** How values are made from what is read. */
export interface Builder<V> {
  leaf(value: Leaf): V;
  /** The leaf that a value is, if it is one. */
  leafOf(value: V): Leaf | undefined;
}

/** What the grammars of programs and of rules have in common: a category for each sort, its leaves and parentheses. */
export class Forms<V> {
  readonly #grammar: Grammar;
  readonly #vocabulary: Vocabulary;
  readonly #builder: Builder<V>;
  readonly #categories = new Map<Sort, Category<V>>();

  constructor(grammar: Grammar, vocabulary: Vocabulary, builder: Builder<V>) {
    this.#grammar = grammar;
    this.#vocabulary = vocabulary;
    this.#builder = builder;
    for (const sort of grammar.sorts) {
      if (sort.kind === "subset") continue;
      const made = category<V>();
      made.forms.push({
        ...this.parenthesised(made),
        cost: includesParentheses(sort) ? COST_OF_GROUPING : 0,
      });
      this.#categories.set(sort, made);
    }
  }

  of(sort: Sort): Category<V> {
    return this.#categories.get(baseOf(sort)) ?? category();
  }

  get sorts(): Sort[] {
    return [...this.#categories.keys()];
  }

  /** Symbols, with each text as its terminal. */
  symbols(...written: readonly (string | number | Category<V>)[]): Form<V>["symbols"] {
    return written.map((each) => (typeof each === "string" ? this.#vocabulary.terminal(each) : each));
  }

  parenthesised(inner: Category<V>): Form<V> {
    return form(this.symbols("(", inner, ")"), ([value]) => value);
  }

  /** Lets forms stand in each sort that takes all these heads. */
  add(heads: Iterable<Head>, ...forms: readonly Form<V>[]): void {
    const needed = [...heads];
    for (const [{ carrier }, { forms: known }] of this.#categories)
      if (needed.every((head) => carrier.has(head))) known.push(...forms);
  }

  /** `slot` gives the category of a slot, and is told whether that is an open end. */
  production(
    production: Production,
    build: Form<V>["build"],
    cost = 0,
    slot: (sort: Sort, open: boolean) => Category<V> = (sort) => this.of(sort),
  ): Form<V> {
    const { parts, slots, leftOpen, rightOpen } = production;
    const symbols = parts.map((part, place) => {
      if ("terminal" in part) return part.terminal;
      const open = place === 0 ? leftOpen : place === parts.length - 1 && rightOpen;
      return slot(item(slots, part.slot).sort, open);
    });
    const short = danglingIn(production, this.#grammar);
    const shuns =
      short && short.level < production.level
        ? { place: short.parts.length - 1, level: short.level }
        : undefined;
    return form(this.symbols(...symbols), build, { ...production, cost, shuns });
  }

  /** The forms of an integer. A numeral that is a terminal of some production is still an integer elsewhere, at this cost. */
  numerals(cost = 1): Form<V>[] {
    const terminals = [...this.#grammar.reserved].filter((text) => /^\d+$/.test(text));
    return [
      form([INTEGER], ([value]) => value),
      ...terminals.map((text) =>
        form(this.symbols(text), () => this.#builder.leaf(integer(BigInt(text))), { cost }),
      ),
    ];
  }

  /** `-5`, with no space. Unless it costs less than nothing, a grammar's own `-e` or `e - e` comes first. */
  negative(cost: number, hasDigitAt: (offset: number) => boolean): Form<V> {
    const build = ([digits]: V[], start: number): V | undefined => {
      const value = digits === undefined ? undefined : this.#builder.leafOf(digits);
      if (!hasDigitAt(start + 1)) return undefined;
      return typeof value === "number"
        ? this.#builder.leaf(0 - value)
        : typeof value === "bigint"
          ? this.#builder.leaf(-value)
          : undefined;
    };
    return form(this.symbols("-", { forms: this.numerals() }), build, { cost });
  }

  /** Adds names, numerals, and the booleans if the language has them. */
  addLeaves(): void {
    this.add(
      ["name"],
      form([NAME], ([value]) => value),
    );
    this.add(["integer"], ...this.numerals());
    for (const value of this.#grammar.reserved.has("true") && this.#grammar.reserved.has("false")
      ? [true, false]
      : [])
      this.add(
        ["boolean"],
        form(this.symbols(`${value}`), () => this.#builder.leaf(value)),
      );
  }

  /** Adds the aliases. Call it when all terminals are known. */
  finish(): void {
    for (const [spelling, terminal] of this.#grammar.aliases) this.#vocabulary.alias(spelling, terminal);
    this.#vocabulary.alias("−", "-");
  }
}
