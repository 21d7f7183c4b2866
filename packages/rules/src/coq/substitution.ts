import { type Head, isWithin, type Production } from "../model/grammar.js";
import { item } from "../terms/term.js";
import { bare, type Code, items, joined, list } from "./code.js";
import type { Entry, Functions } from "./functions.js";
import { byHead, narrowed, widened } from "./membership.js";
import { quoted } from "./quoting.js";
import { along, isProduction, routeTo, type Type } from "./types.js";
import {
  binderAt,
  freeIn,
  hasVariables,
  isName,
  type Place,
  placeAt,
  placeOfSlot,
  placesUnder,
  variableIn,
} from "./variables.js";

/** Substitution of the terms of one type. It picks the same new names as `terms/substitute.ts`. */
class Substitution {
  readonly #functions: Functions;
  readonly #value: Type;

  constructor(functions: Functions, value: Type) {
    this.#functions = functions;
    this.#value = value;
  }

  /** A term after the replacements in `todo`, where `v` is the value. */
  applied(code: Code, place: Place, todo: Code): Code {
    const functions = this.#functions;
    const { type, space } = place;
    if (!hasVariables(functions, place)) return code;
    if (isName(place)) return ["Bind.renamed", todo, variableIn(space, code)];
    if (type.map) {
      const each = this.applied("a", placeOfSlot(functions, type.map.sort.value), todo);
      return ["Map.map", ["fun a =>", ...items(each)], code];
    }
    const value = this.#value;
    const name = functions.need(["replace", value, type, space], `replace_in_${type.label}`, () => ({
      about: `A term of ${type.label} after the replacements in todo, which are made all at once.`,
      parameters: `(v : ${bare(value.code)}) (todo : list Bind.replacement) (a : ${bare(type.code)})`,
      result: bare(type.code),
      text: byHead(type, (head) => this.#rebuilt(place, head), "a"),
    }));
    return [name, "v", todo, code];
  }

  #rebuilt(place: Place, head: Head): Code | undefined {
    const functions = this.#functions;
    const inner = placesUnder(functions, place, head);
    if (!inner.some((each) => hasVariables(functions, each))) return undefined;
    const route = routeTo(place.type, head);
    if (isProduction(head) && head.slots.some(({ binds }) => binds)) return this.#binding(place, head);
    const rebuilt = along(
      route,
      inner.map((each, at) => this.applied(`a${at + 1}`, each, "todo")),
    );
    if (head !== "name") return rebuilt;
    const [value, { type, space }] = [this.#value, place];
    if (![...value.heads].some((each) => type.heads.has(each))) return rebuilt;
    const replacement = isWithin(value.heads, type.heads)
      ? bare(widened(functions, "v", value, type))
      : `match ${bare(narrowed(functions, "v", value, type))} with Some b => b | None => a end`;
    return `if Bind.is_replaced todo ${variableIn(space, "a1")} then ${replacement} else ${bare(rebuilt)}`;
  }

  /** The new name of the binder `a2` is `b2`. */
  #binding(place: Place, production: Production): Code {
    const functions = this.#functions;
    const { slots } = production;
    const binders = slots.flatMap(({ binds }, at) => (binds ? [at] : []));
    const reserved = [...functions.grammar.reserved].filter((word) => /\d$/.test(word)).map(quoted);
    const beside = slots.map((slot, at) => this.#nameAtRoot(`a${at + 1}`, placeOfSlot(functions, slot)));
    const choices = binders.map((binder) => {
      const scopes = slots.map((slot, at) =>
        slot.boundBy.includes(binder) ? freeIn(functions, `a${at + 1}`, placeOfSlot(functions, slot)) : "[]",
      );
      const earlier = binders.filter(
        (at) => at < binder && item(slots, at).space === item(slots, binder).space,
      );
      const avoided = [...beside, list(earlier.map((at) => `b${at + 1}`)), list(reserved)];
      const choice = [
        binderAt(production, binder, "a"),
        joined(scopes, "++", "[]"),
        joined(avoided, "++", "[]"),
      ];
      const whole = binders.length > 1 ? ["Bind.choose_if", freeIn(functions, "a", place)] : ["Bind.choose"];
      return `let b${binder + 1} := ${bare([...whole, "todo", ...choice])} in`;
    });
    const args = slots.map((slot, at) => {
      if (slot.binds) return `b${at + 1}`;
      const renamings = slot.boundBy.map(
        (binder) => `(${binderAt(production, binder, "a")}, b${binder + 1})`,
      );
      const todo = renamings.length > 0 ? ["Bind.under", list(renamings), "todo"] : "todo";
      return this.applied(`a${at + 1}`, placeOfSlot(functions, slot), todo);
    });
    return [...choices, bare(along(routeTo(place.type, production), args))].join("\n      ");
  }

  /** A list of the name that a term is, if it is one. */
  #nameAtRoot(code: string, place: Place): Code {
    const { type } = place;
    if (isName(place)) return list([code]);
    if (!type.heads.has("name")) return "[]";
    const name = this.#functions.need(["name", type], `name_of_${type.label}`, () => ({
      about: `The name that a term of ${type.label} is, if it is one.`,
      parameters: `(a : ${bare(type.code)})`,
      result: "list string",
      text: byHead(type, (head) => (head === "name" ? "[a1]" : undefined), "[]"),
    }));
    return [name, code];
  }
}

/** Where a function of the kind `replace` works. */
export function replacedIn({ key: [, , type, space] }: Entry): Place {
  if (typeof type !== "object" || typeof space !== "number") throw new RangeError("it replaces nothing");
  return { type, space };
}

/** The function for `a[x := v]`, where x is a name of `space`. Without `atRoot`, an `a` that is a name is left alone. */
export function substitutionOf(
  functions: Functions,
  body: Place,
  value: Type,
  { space, atRoot }: { readonly space: number; readonly atRoot: boolean },
): string {
  const { type } = body;
  const spared = !atRoot && body.space === space;
  const hint = `subst_${type.label}${value === type ? "" : `_${value.label}`}`;
  return functions.need(["substitute", type, body.space, value, space, `${spared}`], hint, () => {
    const free = freeIn(functions, "v", placeAt(value, space));
    const todo = ["Bind.start", variableIn(space, "x"), free];
    const replaced = bare(new Substitution(functions, value).applied("a", body, todo));
    return {
      about: `a[x := v], where a is a term of ${type.label}. A binder that would capture a variable of v is renamed.`,
      parameters: `(a : ${bare(type.code)}) (x : string) (v : ${bare(value.code)})`,
      result: bare(type.code),
      text: spared ? byHead(type, (head) => (head === "name" ? "a" : undefined), replaced) : replaced,
    };
  });
}
