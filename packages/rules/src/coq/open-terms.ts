import { Refusal } from "@coeval/core";
import { factorsOf, type Polynomial } from "../invariant/polynomial.js";
import { type Hole, isGround, isHole, type OpenMap, type Symbolic } from "../invariant/symbolic.js";
import { isWithin, type Slot } from "../model/grammar.js";
import { item } from "../terms/term.js";
import type { Typed } from "./clause.js";
import { bare, type Code, list } from "./code.js";
import { orderOf } from "./comparison.js";
import { OPEN_MAPS } from "./library/symbolic.js";
import { widened } from "./membership.js";
import { literal } from "./quoting.js";
import type { Script } from "./script.js";
import { compareKeys } from "./terms.js";
import { along, routeTo, type Type } from "./types.js";

export const beyond = (what: string): Refusal =>
  new Refusal(`this invariant cannot be written in Coq, since ${what}`);

/** What is known of the holes at one point of a proof. */
export interface Holes {
  typeOf(hole: Hole): Type;
  nameOf(id: number): string;
  /** The holes that have been split, each with the term that it has become. */
  readonly split: ReadonlyMap<number, Symbolic>;
}

/** Writes terms with holes. */
export class OpenTerms {
  readonly #script: Script;
  readonly holes: Holes;

  constructor(script: Script, holes: Holes) {
    this.#script = script;
    this.holes = holes;
  }

  resolve(term: Symbolic): Symbolic {
    return isHole(term) ? (this.holes.split.get(term.id) ?? term) : term;
  }

  /** The holes in a term, other than those for integers. */
  holesIn(given: Symbolic): Hole[] {
    const term = this.resolve(given);
    if (isGround(term) || term.kind === "integer") return [];
    if (term.kind === "hole") return [term];
    const parts =
      term.kind === "node" ? term.args : [...term.entries.flat(), ...(term.rest ? [term.rest] : [])];
    return parts.flatMap((part) => this.holesIn(part));
  }

  polynomial({ terms }: Polynomial): Code {
    const ordered = [...terms].sort(
      ([a, m], [b, n]) => Number(!a) - Number(!b) || Number(n > 0n) - Number(m > 0n),
    );
    const pieces = ordered.flatMap(([monomial, coefficient], place) => {
      const size = coefficient < 0n ? -coefficient : coefficient;
      const names = factorsOf(monomial).map((id) => this.holes.nameOf(id));
      const product = [...(size === 1n && monomial ? [] : [bare(literal(size))]), ...names].join(" * ");
      return [...(coefficient < 0n ? ["-"] : place > 0 ? ["+"] : []), product];
    });
    const [only = "0"] = pieces;
    return pieces.length > 1 || only.includes(" ") ? pieces : only;
  }

  fact(polynomial: Polynomial): string {
    return `0 <= ${bare(this.polynomial(polynomial))}`;
  }

  inSlots(terms: readonly Symbolic[], slots: readonly Slot[]): Code[] {
    return terms.map((term, place) =>
      this.write(term, this.#script.theory.types.of(item(slots, place).sort)),
    );
  }

  /** Nothing if the variable has no value here. */
  valueOf({ key, type }: Typed, values: ReadonlyMap<string, Symbolic>): Code | undefined {
    const term = values.get(key);
    return term === undefined ? undefined : this.write(term, type);
  }

  write(given: Symbolic, type: Type): Code {
    const { terms, theory } = this.#script;
    const term = this.resolve(given);
    if (isGround(term)) return terms.write(term, type);
    switch (term.kind) {
      case "integer":
        return along(routeTo(type, "integer"), [this.polynomial(term.value)]);
      case "node":
        return along(routeTo(type, term.production), this.inSlots(term.args, term.production.slots));
      case "map":
        return along(routeTo(type, term.sort), [this.#map(term)]);
      case "hole": {
        const own = this.holes.typeOf(term);
        if (!isWithin(own.heads, type.heads))
          throw beyond(`a hole for a term of ${own.label} stands where one of ${type.label} is needed`);
        return widened(theory.functions, this.holes.nameOf(term.id), own, type);
      }
    }
  }

  #map({ sort, entries, rest }: OpenMap): Code {
    const { theory, library } = this.#script;
    const { types, functions } = theory;
    const [keys, values] = [types.of(sort.key), types.of(sort.value.sort)];
    const known = entries.flatMap(([key, value]) => (isGround(key) ? [{ key, value }] : []));
    if (!rest && known.length === entries.length) {
      known.sort((a, b) => compareKeys(a.key, b.key));
      return list(
        known.map(({ key, value }) => `(${bare(this.write(key, keys))}, ${bare(this.write(value, values))})`),
      );
    }
    if (keys.code !== "Z" && keys.code !== "string")
      throw beyond("a map that is only partly known has keys other than names or integers");
    library.add(OPEN_MAPS);
    return entries.reduce(
      (map: Code, [key, value]) => [
        "Map.add",
        orderOf(functions, keys),
        map,
        this.write(key, keys),
        this.write(value, values),
      ],
      rest ? this.write(rest, types.of(sort)) : "[]",
    );
  }
}
