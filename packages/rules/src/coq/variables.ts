import { type Head, LABEL, type Production, type Slot } from "../model/grammar.js";
import { item } from "../terms/term.js";
import { atom, bare, type Code, joined, list } from "./code.js";
import type { Functions } from "./functions.js";
import { byHead } from "./membership.js";
import { isProduction, type Type } from "./types.js";

/** A type, with the namespace of a name that stands there. */
export interface Place {
  readonly type: Type;
  readonly space: number;
}

export const placeAt = (type: Type, space: number): Place => ({
  type,
  space: type.heads.has("name") ? space : LABEL,
});

export const placeOfSlot = ({ types }: Functions, { sort, space }: Slot): Place =>
  placeAt(types.of(sort), space);

/** The places of the arguments at the end of the route to a head. */
export function placesUnder(functions: Functions, { space }: Place, head: Head): Place[] {
  if (isProduction(head)) return head.slots.map((slot) => placeOfSlot(functions, slot));
  const { types, grammar } = functions;
  return [placeAt(types.of(typeof head === "string" ? grammar.builtIn[head] : head), space)];
}

const slotsWithin = ({ types }: Functions, type: Type): Slot[] =>
  types
    .within(type)
    .flatMap(({ constructors, map }) =>
      map ? [map.sort.value] : constructors.flatMap(({ production }) => production?.slots ?? []),
    );

export const hasBinders = (functions: Functions, type: Type): boolean =>
  slotsWithin(functions, type).some(({ binds }) => binds);

export const hasVariables = (functions: Functions, { type, space }: Place): boolean =>
  space !== LABEL ||
  slotsWithin(functions, type).some((slot) => placeOfSlot(functions, slot).space !== LABEL);

export const isName = ({ type }: Place): boolean => type.code === "string";

/** A name with its namespace. */
export const variableIn = (space: number, name: Code): string => `(${space}, ${atom(name)})`;

/** The variable that a node binds at a place, where its arguments are called `stem` and a number. */
export const binderAt = ({ slots }: Production, place: number, stem: string): string =>
  variableIn(item(slots, place).space, `${stem}${place + 1}`);

/** The list of a term's free variables. */
export function freeIn(functions: Functions, code: Code, place: Place): Code {
  const { type, space } = place;
  if (!hasVariables(functions, place)) return "[]";
  if (isName(place)) return list([variableIn(space, code)]);
  if (type.map) {
    const each = freeIn(functions, "a", placeOfSlot(functions, type.map.sort.value));
    return ["Map.gather", ["fun a =>", bare(each)], code];
  }
  const under = (head: Head): Code | undefined => {
    const parts = placesUnder(functions, place, head).map((inner, at) => {
      const slot = isProduction(head) ? item(head.slots, at) : undefined;
      const free = slot?.binds ? "[]" : freeIn(functions, `a${at + 1}`, inner);
      if (free === "[]" || !isProduction(head) || !slot?.boundBy.length) return free;
      return ["Bind.without", list(slot.boundBy.map((binder) => binderAt(head, binder, "a"))), free];
    });
    const all = joined(parts, "++", "[]");
    return all === "[]" ? undefined : all;
  };
  const name = functions.need(["free", type, space], `free_in_${type.label}`, () => ({
    about: `The free variables of a term of ${type.label}.`,
    parameters: `(a : ${bare(type.code)})`,
    result: "list Bind.var",
    text: byHead(type, under, "[]"),
  }));
  return [name, code];
}

/** The place where a term of this type stands in productions, so that one function serves at the root and below. */
export function usualPlace(functions: Functions, type: Type): Place {
  const slots = functions.grammar.productions.flatMap((production) => production.slots);
  return placeAt(type, slots.find(({ sort }) => functions.types.of(sort) === type)?.space ?? LABEL);
}
