import { arrangement, type Grammar } from "../../model/grammar.js";
import { mapOf } from "../../terms/map.js";
import { fold, item, Node, type Term } from "../../terms/term.js";
import type { Polynomial } from "../polynomial.js";
import { asInteger, isGround, type Range, type Symbolic } from "../symbolic.js";
import type { Assumption } from "../tree.js";
import { factTexts, sumText } from "./arithmetic.js";

const slot = (place: number, spaced = false): { slot: number; spaced: boolean } => ({ slot: place, spaced });
const word = (terminal: string, spaced = false): { terminal: string; spaced: boolean } => ({
  terminal,
  spaced,
});
const UPDATE = arrangement("σ[x := v]", [
  slot(0),
  word("["),
  slot(1),
  word(":=", true),
  slot(2, true),
  word("]"),
]);

/** The names that occur in a term. */
export function namesIn(term: Term): Set<string> {
  const names = new Set<string>();
  fold(term, (part) => typeof part === "string" && names.add(part));
  return names;
}

/** The hole that a sum is, if it is just one. */
function bare(sum: Polynomial | undefined): number | undefined {
  const [hole] = sum?.holes ?? [];
  return sum?.terms.size === 1 && sum.terms.get(`${hole}`) === 1n ? hole : undefined;
}

/** Names for holes. One that a map holds for the program's variable x is x. The others are named as the rules would. */
export class Names {
  readonly #grammar: Grammar;
  readonly #program: ReadonlySet<string>;
  readonly #names: ReadonlyMap<number, string>;

  /** `program` has the program's names, which no other hole may take. */
  constructor(
    grammar: Grammar,
    program: ReadonlySet<string>,
    names: ReadonlyMap<number, string> = new Map(),
  ) {
    this.#grammar = grammar;
    this.#program = program;
    this.#names = names;
  }

  readonly of = (hole: number): string => this.#names.get(hole) ?? "?";

  /** With names for some new holes, which stand in these terms. A later value of x is x'. */
  with({ holes, terms }: Pick<Assumption, "holes" | "terms">): Names {
    if (holes.length === 0) return this;
    const names = new Map(this.#names);
    const taken = new Set(names.values());
    const give = (id: number, name: string): void => {
      names.set(id, name);
      taken.add(name);
    };
    const waiting = [...terms];
    for (const term of waiting) {
      if (isGround(term)) continue;
      if (term.kind === "node") waiting.push(...term.args);
      for (const [key, value] of term.kind === "map" ? term.entries : []) {
        waiting.push(value);
        const id = bare(asInteger(value));
        if (typeof key !== "string" || id === undefined || names.has(id)) continue;
        let name = key;
        while (taken.has(name) || (name !== key && this.#program.has(name))) name += "'";
        give(id, name);
      }
    }
    for (const { id, range } of holes) {
      if (names.has(id)) continue;
      const stem = this.#stem(range);
      let name = stem;
      for (let number = 1; taken.has(name) || this.#program.has(name); number++) name = stem + number;
      give(id, name);
    }
    return new Names(this.#grammar, this.#program, names);
  }

  /** A term that prints as this one should. */
  term(term: Symbolic, isEnclosed = false): Term {
    if (isGround(term)) return term;
    if (term.kind === "hole") return this.of(term.id);
    if (term.kind === "integer") {
      const text = sumText(term.value, this.of);
      return isEnclosed || bare(term.value) !== undefined ? text : `(${text})`;
    }
    if (term.kind === "node")
      return new Node(
        term.production,
        term.args.map((arg) => this.term(arg)),
      );
    const entries = term.entries.map(
      ([key, value]) => [this.term(key, true), this.term(value, true)] as const,
    );
    if (!term.rest) return mapOf(term.sort, entries);
    return entries.reduce<Term>((map, entry) => new Node(UPDATE, [map, ...entry]), this.of(term.rest.id));
  }

  facts(facts: readonly Polynomial[]): string[] {
    return factTexts(facts, this.of);
  }

  /** What a term says of one of the program's variables, unless that is nothing. */
  equation(variable: string, value: Symbolic): string | undefined {
    const sum = asInteger(value);
    if (!sum) return typeof value === "boolean" ? `${variable} = ${value}` : undefined;
    const text = sumText(sum, this.of);
    return text === variable ? undefined : `${variable} = ${text}`;
  }

  #stem(range: Range): string {
    if (range.kind === "family") return "u";
    const { metavariables } = range.kind === "sort" ? range.sort : this.#grammar.builtIn.integer;
    return metavariables.length > 0 ? item(metavariables, 0) : "n";
  }
}

/** A case's holes as an assumption has them. */
export const numbered = (holes: readonly Range[], first = 0): Assumption["holes"] =>
  holes.map((range, place) => ({ id: first + place, range }));
