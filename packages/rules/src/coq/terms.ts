import { compare } from "../terms/order.js";
import { entriesOf, fold, headOf, item, Node, type Term } from "../terms/term.js";
import { bare, type Code } from "./code.js";
import type { Identifiers } from "./identifiers.js";
import { literal } from "./quoting.js";
import { along, routeTo, type Type, type Types } from "./types.js";

/** A term that takes more characters than this gets a name. */
const LONGEST = 60;
/** Coq's parser recurses on the items of a list. */
const MOST_ITEMS = 50;

type Written = (type: Type) => Code;

/** Coq compares strings by their bytes in UTF-8, which is by code points. JavaScript does so by UTF-16. */
export function compareKeys(a: Term, b: Term): number {
  if (typeof a !== "string" || typeof b !== "string") return compare(a, b);
  let place = 0;
  while (place < a.length && a[place] === b[place]) place++;
  return (a.codePointAt(place) ?? -1) - (b.codePointAt(place) ?? -1);
}

/** Writes terms. Each distinct large part is defined once, so a file grows with the run and not with its terms. */
export class TermWriter {
  readonly #types: Types;
  readonly #names: Identifiers;
  readonly #known = new Map<Term, Written>();
  readonly #defined = new Map<string, string>();
  #definitions: string[] = [];

  constructor(types: Types, names: Identifiers) {
    this.#types = types;
    this.#names = names;
  }

  write(term: Term, type: Type): Code {
    return fold<Written>(term, (each, children) => this.#written(each, children), this.#known)(type);
  }

  /** A list of items that are written already. */
  list(all: readonly string[], type: Code): Code {
    let end = all.length - (all.length % MOST_ITEMS || Math.min(all.length, MOST_ITEMS));
    let rest = this.shared(`[${all.slice(end).join("; ")}]`, type);
    for (; end > 0; end -= MOST_ITEMS)
      rest = this.shared([...all.slice(end - MOST_ITEMS, end).flatMap((each) => [each, "::"]), rest], type);
    return rest;
  }

  /** The term itself if it is short, or else a name for it. */
  shared(code: Code, type: Code): Code {
    const text = bare(code);
    if (text.length <= LONGEST) return typeof code === "string" ? code : [text];
    const definition = `${bare(type)} := ${text}.`;
    const known = this.#defined.get(definition);
    if (known) return known;
    const name = this.#names.take(`term${this.#defined.size + 1}`);
    this.#defined.set(definition, name);
    this.#definitions.push(`Definition ${name} : ${definition}`);
    return name;
  }

  /** The definitions that have been made since the last call. */
  takeDefinitions(): string[] {
    const definitions = this.#definitions;
    this.#definitions = [];
    return definitions;
  }

  #written(term: Term, children: readonly Written[]): Written {
    const types = this.#types;
    const inside =
      (code: Code): Written =>
      (type) =>
        along(routeTo(type, headOf(term)), [code]);
    if (typeof term !== "object")
      return inside(this.shared(literal(term), typeof term === "string" ? "string" : "Z"));
    if (term instanceof Node) {
      const { production } = term;
      const args = production.slots.map(({ sort }, place) => item(children, place)(types.of(sort)));
      return (type) => {
        const route = routeTo(type, production);
        const [outer, own] = [route.slice(0, -1), route.slice(-1)];
        return along(outer, [this.shared(along(own, args), (outer.at(-1)?.inner ?? type).code)]);
      };
    }
    const { sort } = term;
    const entries = entriesOf(term).map(([key], place) => {
      const pair = [
        item(children, 2 * place)(types.of(sort.key)),
        item(children, 2 * place + 1)(types.of(sort.value.sort)),
      ];
      return { key, text: `(${pair.map((each) => bare(each)).join(", ")})` };
    });
    entries.sort((a, b) => compareKeys(a.key, b.key));
    return inside(
      this.list(
        entries.map(({ text }) => text),
        types.of(sort).code,
      ),
    );
  }
}
