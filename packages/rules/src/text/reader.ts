import {
  arrangement,
  type Grammar,
  hasLeaves,
  type MapSort,
  type Production,
  type Sort,
} from "../model/grammar.js";
import { emptyMap, lookup, update } from "../terms/map.js";
import { identical } from "../terms/order.js";
import { belongs, FiniteMap, item, Node, type Term } from "../terms/term.js";
import { Automaton } from "./automaton.js";
import { isDigit } from "./characters.js";
import { ambiguous, laborious, unexpected } from "./complaint.js";
import { category, type Form, form } from "./form.js";
import { Forms } from "./forms.js";
import { parse } from "./parse.js";
import { Problem, quoted } from "./problem.js";
import { type Lexis, Scanner, type Token } from "./scanner.js";
import { END, NAME, Vocabulary } from "./vocabulary.js";

/** Several terms, apart by commas. No terms are `()`. */
export const tupleOf = (count: number): Production =>
  arrangement(
    "a tuple",
    count === 0
      ? [{ terminal: "()", spaced: false }]
      : Array.from({ length: count }, (_, slot) => [
          ...(slot > 0 ? [{ terminal: ",", spaced: false }] : []),
          { slot, spaced: true },
        ]).flat(),
  );

/** More than the grammar's own `-e` costs, even after a tighter operator, as in `2 * -1`. */
const COST_OF_NEGATIVE = 1.5;

const isNarrowed = (sort: Sort): boolean => sort.whole.size < sort.carrier.size;

/**
 * Reads terms. A `result` is read as a program is, except that `-5` is always an integer, and that `=` and `:` may
 * stand for `↦` in a map.
 */
export class Reader {
  readonly lexis: Lexis<Term>;
  readonly #grammar: Grammar;
  readonly #forms: Forms<Term>;
  readonly #automata = new Map<string, Automaton<Term>>();
  #words = new Map<string, Token<Term>>();
  #text = "";
  /** Why a form was last turned down, and where it ended. */
  #misfit: { readonly problem: Problem; readonly end: number } | undefined;

  constructor(grammar: Grammar, mode: "program" | "result") {
    const vocabulary = new Vocabulary(grammar.comments);
    const forms = new Forms<Term>(grammar, vocabulary, {
      leaf: (value) => value,
      leafOf: (term) => (typeof term === "object" ? undefined : term),
    });
    this.#grammar = grammar;
    this.#forms = forms;
    forms.addLeaves();
    forms.add(
      ["integer"],
      forms.negative(mode === "result" ? -1 : COST_OF_NEGATIVE, (at) => isDigit(this.#text.charCodeAt(at))),
    );
    for (const production of grammar.productions) forms.add([production], this.#production(production));
    const arrows = mode === "result" ? ["↦", "=", ":"] : ["↦"];
    for (const sort of grammar.sorts) if (sort.kind === "map") forms.add([sort], ...this.#map(sort, arrows));
    vocabulary.terminal(",");
    forms.finish();
    const lacks = { names: !hasLeaves(grammar, "name"), integers: !hasLeaves(grammar, "integer") };
    this.lexis = { vocabulary, lacks, integer: (value) => value, word: (word) => this.#word(word) };
  }

  /** A term of each sort, apart by commas; several come back as a tuple. Throws `Problem`. */
  read(text: string, sorts: readonly Sort[]): Term {
    const automaton = this.#automaton(sorts);
    const scanner = new Scanner(this.lexis, text);
    this.#text = text;
    this.#misfit = undefined;
    try {
      const parsed = parse(automaton, scanner, identical);
      if (parsed.kind === "read") return parsed.value;
      if (parsed.kind === "ambiguous") throw ambiguous(parsed.readings, parsed.start, this.#grammar);
      if (parsed.kind === "laborious") throw laborious(scanner.start);
      throw (
        this.#misfitBefore(scanner.start) ??
        unexpected(scanner, parsed.expected, this.lexis.vocabulary, automaton)
      );
    } finally {
      this.#text = "";
      this.#words = new Map();
    }
  }

  #misfitBefore(offset: number): Problem | undefined {
    const misfit = this.#misfit;
    return misfit && this.#text.slice(misfit.end, offset).trim() === "" ? misfit.problem : undefined;
  }

  #word(word: string): Token<Term> {
    const known = this.#words.get(word);
    if (known) return known;
    const token = this.lexis.vocabulary.tokenOf(word);
    // As a property's key, a name is kept once by the JavaScript engine, and is then compared by address.
    const made = token === undefined ? { token: NAME, value: Object.keys({ [word]: 0 })[0] } : { token };
    this.#words.set(word, made);
    return made;
  }

  /** Whether each term is of its sort, where that is a subset. */
  #fit(terms: readonly Term[], sorts: readonly Sort[], start: number, end: number): boolean {
    const place = sorts.findIndex((sort, i) => isNarrowed(sort) && !belongs(item(terms, i), sort));
    if (place < 0) return true;
    const term = item(terms, place);
    const what =
      term instanceof Node
        ? this.#text.slice(term.start, term.end)
        : typeof term === "object"
          ? "{…}"
          : `${term}`;
    const message = `expected a term of the sort ${item(sorts, place).name}, found ${quoted(what)}`;
    this.#misfit = { problem: new Problem(message, term instanceof Node ? term.start : start), end };
    return false;
  }

  #production(production: Production): Form<Term> {
    const sorts = production.slots.map(({ sort }) => sort);
    const narrowed = sorts.some(isNarrowed);
    return this.#forms.production(production, (args, start, end) =>
      narrowed && !this.#fit(args, sorts, start, end)
        ? undefined
        : new Node(production, args.slice(), start, end),
    );
  }

  #map(sort: MapSort, arrows: readonly string[]): Form<Term>[] {
    const forms = this.#forms;
    const [key, value] = [forms.of(sort.key), forms.of(sort.value.sort)];
    const extend = (
      map: Term | undefined,
      entry: readonly Term[],
      start: number,
      end: number,
    ): Term | undefined => {
      if (!(map instanceof FiniteMap) || !this.#fit(entry, [sort.key, sort.value.sort], start, end))
        return undefined;
      if (lookup(map, item(entry, 0)) === undefined) return update(map, item(entry, 0), item(entry, 1));
      this.#misfit = { problem: new Problem("this map has a key twice", start), end };
      return undefined;
    };
    const entries = category<Term>();
    for (const arrow of arrows) {
      entries.forms.push(
        form(forms.symbols(key, arrow, value), (entry, start, end) =>
          extend(emptyMap(sort), entry, start, end),
        ),
        form(forms.symbols(entries, ",", key, arrow, value), ([map, ...entry], start, end) =>
          extend(map, entry, start, end),
        ),
      );
    }
    return [
      form(forms.symbols("∅"), () => emptyMap(sort)),
      form(forms.symbols("{", "}"), () => emptyMap(sort)),
      form(forms.symbols("{", entries, "}"), ([map]) => map),
    ];
  }

  #automaton(sorts: readonly Sort[]): Automaton<Term> {
    const key = sorts.map(({ id }) => id).join();
    const known = this.#automata.get(key);
    if (known) return known;
    const inner = sorts.flatMap((sort, place) => [...(place > 0 ? [","] : []), this.#forms.of(sort)]);
    const tuple = tupleOf(sorts.length);
    const root = form<Term>(
      this.#forms.symbols(...(sorts.length > 0 ? inner : ["(", ")"]), END),
      (terms, start, end) => {
        if (!this.#fit(terms, sorts, start, end)) return undefined;
        return terms.length === 1 ? terms[0] : new Node(tuple, terms);
      },
    );
    const automaton = new Automaton(root, this.lexis.vocabulary.descriptions.length);
    this.#automata.set(key, automaton);
    return automaton;
  }
}
