import { Refusal } from "@coeval/core";
import { readAs } from "../definition/members.js";
import {
  baseOf,
  type Grammar,
  type Head,
  isWithin,
  type MapSort,
  type Production,
  type Sort,
} from "../model/grammar.js";
import { item } from "../terms/term.js";
import { bare, type Code, call } from "./code.js";
import { inGroups, reachable } from "./groups.js";
import { Identifiers, wordFor } from "./identifiers.js";
import { comment } from "./quoting.js";

/** A production, or else the way in for all the terms of an included sort. */
export type Constructor = { readonly name: string } & (
  | { readonly production: Production; readonly inner?: undefined }
  | { readonly production?: undefined; readonly inner: Type }
);

/** A type of Coq. It holds each term that has one of its heads in exactly one way. */
export interface Type {
  readonly code: Code;
  /** What it is called in the names of functions. */
  readonly label: string;
  readonly heads: ReadonlySet<Head>;
  /** None if it is built in, or a map. */
  readonly constructors: readonly Constructor[];
  readonly map?: { readonly sort: MapSort; readonly key: Type; readonly value: Type };
}

const BUILT_IN = { name: "string", integer: "Z", boolean: "bool" } as const;

export const isProduction = (head: Head): head is Production => typeof head === "object" && "parts" in head;

/** The constructors that lead to a term with this head, from the outside in. */
export function routeTo(type: Type, head: Head): Constructor[] {
  const first = type.constructors.find(
    ({ production, inner }) => production === head || inner?.heads.has(head),
  );
  return first ? [first, ...(first.inner ? routeTo(first.inner, head) : [])] : [];
}

/** The constructors that make every term of `inner` one of `outer`, if there are such. */
export function embedding(outer: Type, inner: Type): Constructor[] | undefined {
  if (outer === inner) return [];
  const first = outer.constructors.find((each) => each.inner && isWithin(inner.heads, each.inner.heads));
  const rest = first?.inner && embedding(first.inner, inner);
  return first && rest && [first, ...rest];
}

/** The end of a route is applied to `args`. If the route is empty, there is one of them, which is the term. */
export const along = ([first, ...rest]: readonly Constructor[], args: readonly Code[]): Code =>
  first ? call(first.name, ...(rest.length > 0 ? [along(rest, args)] : args)) : item(args, 0);

/** Whether every term of the type takes this route. */
export const isOnlyRoute = (type: Type, [first, ...rest]: readonly Constructor[]): boolean =>
  !first || (type.constructors.length === 1 && (!first.inner || isOnlyRoute(first.inner, rest)));

/** The number of arguments at the end of the route to a head. */
export const arityOf = (head: Head): number => (isProduction(head) ? head.slots.length : 1);

/** A few words for a production: its keywords, or else its symbols, or else what it joins. */
function wordsFor({ parts, slots, sort, list }: Production): string {
  const terminals = parts.flatMap((part) => ("terminal" in part ? [part.terminal] : []));
  const keywords = terminals.filter((each) => !wordFor(each) && /\p{L}/u.test(each));
  const symbols = terminals.flatMap((each) => wordFor(each) ?? []);
  if (keywords.length > 0) return keywords.slice(0, 3).join("_");
  const [binder] = symbols.filter((each) => /^(lam|Lam|all|some)$/.test(each));
  if (parts.length === 2 && terminals[0] === "-" && parts[0] && "terminal" in parts[0]) return "neg";
  if (symbols.length > 0) return binder ?? symbols.slice(0, 2).join("_");
  if (terminals.length > 0) return "op";
  return list ? "seq" : slots.length === 3 && slots[1]?.sort !== sort ? `${slots[1]?.sort.name}` : "app";
}

/** The types of a grammar: one for each sort, and that of its base for a subset. */
export class Types {
  readonly #names: Identifiers;
  readonly #ofSort = new Map<Sort, Type>();
  readonly #inductive: Type[] = [];
  readonly #within = new Map<Type, readonly Type[]>();
  readonly #openMaps = new Set<Sort>();

  /** Throws `Refusal`. */
  constructor(grammar: Grammar, names: Identifiers) {
    this.#names = names;
    const fillings = grammar.sorts.flatMap((sort) => {
      if (sort.kind !== "syntax") return [];
      const { type, fill } = this.#declare(sort.name, sort.carrier, [sort], sort);
      this.#ofSort.set(sort, type);
      return [fill];
    });
    for (const fill of fillings) fill();
    for (const sort of grammar.sorts) this.of(sort);
  }

  of(given: Sort): Type {
    const sort = baseOf(given);
    const type = this.#ofSort.get(sort) ?? this.#plain(sort);
    this.#ofSort.set(sort, type);
    return type;
  }

  /** The first of these types that holds them all, or else the least other one, or else a new one. */
  common(types: readonly Type[], label: string): Type {
    const heads = new Set(types.flatMap((type) => [...type.heads]));
    const others = this.#inductive.toSorted((a, b) => a.heads.size - b.heads.size);
    const known = [...types, ...others].find((type) => isWithin(heads, type.heads));
    if (known) return known;
    const sorts = [...this.#ofSort].flatMap(([sort, type]) => (types.includes(type) ? [sort] : []));
    const { type, fill } = this.#declare(label, heads, sorts);
    fill();
    return type;
  }

  /** The types of the parts of a type's terms. */
  partsOf({ constructors, map }: Type): Type[] {
    if (map) return [map.key, map.value];
    return constructors.flatMap(({ production, inner }) =>
      production ? production.slots.map(({ sort }) => this.of(sort)) : [inner],
    );
  }

  /** The type itself, and those of its terms' parts at any depth. */
  within(type: Type): readonly Type[] {
    const found = this.#within.get(type) ?? [...reachable([type], (each) => this.partsOf(each))];
    this.#within.set(type, found);
    return found;
  }

  declarations(): string[] {
    const write = ({ code, constructors }: Type): string =>
      [`${bare(code)} : Type :=`, ...constructors.map((each) => this.#line(each))].join("\n");
    return inGroups(this.#inductive, (type) => this.within(type)).map(
      (group) => `Inductive ${group.map(write).join("\nwith ")}.`,
    );
  }

  #line({ name, production, inner }: Constructor): string {
    const locals = new Identifiers(this.#names);
    if (!production) return `  | ${name} (${locals.take(inner.label)} : ${bare(inner.code)})`;
    const { slots, text } = production;
    const binders = slots.map(({ metavariable, sort }, place) => {
      const alike = slots.filter((slot) => slot.metavariable === metavariable);
      const number = alike.length > 1 ? alike.indexOf(item(slots, place)) + 1 : "";
      return ` (${locals.take(metavariable + number)} : ${bare(this.of(sort).code)})`;
    });
    return `  ${comment(text)}\n  | ${name}${binders.join("")}`;
  }

  #plain(sort: Sort): Type {
    const common = { label: sort.name, heads: sort.carrier, constructors: [] };
    if (sort.kind === "name" || sort.kind === "integer" || sort.kind === "boolean")
      return { ...common, code: BUILT_IN[sort.kind] };
    if (sort.kind !== "map" || this.#openMaps.has(sort))
      throw new Refusal(
        `the map ${sort.name} holds maps of its own sort with no production between them, and Coq has no such type; wrap them in a production`,
      );
    this.#openMaps.add(sort);
    const [key, value] = [this.of(sort.key), this.of(sort.value.sort)];
    return { ...common, code: ["Map.t", key.code, value.code], map: { sort, key, value } };
  }

  /**
   * An included sort gets one constructor, unless some of its terms are there already. Then its productions are
   * copied, so that no term is there twice.
   */
  #declare(
    label: string,
    heads: ReadonlySet<Head>,
    sorts: readonly Sort[],
    own?: Sort,
  ): { type: Type; fill(): void } {
    const constructors: Constructor[] = [];
    const type = { code: this.#names.takeForType(`sort_${label}`), label, heads, constructors };
    const covered = new Set<Head>();
    const visited = new Set<Sort>();
    const add = (given: Sort): void => {
      const sort = baseOf(given);
      if (visited.has(sort)) return;
      visited.add(sort);
      const circular = own !== undefined && reachable([sort], readAs).has(own);
      if (!circular && [...sort.carrier].every((head) => !covered.has(head))) {
        constructors.push({ name: this.#names.take(`${label}_${given.name}`), inner: this.of(sort) });
        for (const head of sort.carrier) covered.add(head);
      } else if (sort.kind === "syntax") {
        const fresh = sort.productions.filter((each) => !covered.has(each));
        for (const production of fresh) covered.add(production);
        sort.includes.forEach(add);
        for (const production of fresh)
          constructors.push({ name: this.#names.take(`${label}_${wordsFor(production)}`), production });
      }
    };
    this.#inductive.push(type);
    return { type, fill: () => sorts.forEach(add) };
  }
}
