import { Refusal } from "@coeval/core";
import { type Head, LABEL } from "../model/grammar.js";
import { item } from "../terms/term.js";
import { type Branch, bare, type Code, cases, infix, items, joined } from "./code.js";
import type { Functions } from "./functions.js";
import { byHead, LEAF_EQUALITY, withHead } from "./membership.js";
import { isProduction, type Type } from "./types.js";
import { binderAt, type Place, placeAt, placeOfSlot, placesUnder, variableIn } from "./variables.js";

const LEAF_ORDER = { name: "String.compare", integer: "Z.compare", boolean: "Map.compare_bool" } as const;

const leafOf = ({ heads, constructors }: Type): keyof typeof LEAF_ORDER | undefined =>
  constructors.length > 0 ? undefined : [...heads].find((head) => typeof head === "string");

/** A `match` on two terms, with a branch for each head that both may have. */
function byHeads(type: Type, body: (head: Head) => Code, otherwise: () => Code): string {
  const branches = [...type.heads].map(
    (head): Branch => [`${bare(withHead(type, head, "a"))}, ${bare(withHead(type, head, "b"))}`, body(head)],
  );
  return cases("a, b", branches.length > 1 ? [...branches, ["_, _", otherwise()]] : branches);
}

/** The function that puts the keys of a map in order. It is the order of `terms/order.ts`. */
export function orderOf(functions: Functions, type: Type): string {
  const leaf = leafOf(type);
  if (leaf) return LEAF_ORDER[leaf];
  if (type.map)
    throw new Refusal(
      `the keys of a map hold maps of the sort ${type.label}, and the export has no order for those`,
    );
  const rankOf = (head: Head): string =>
    `${isProduction(head) ? head.id + 3 : head === "boolean" ? 0 : head === "integer" ? 1 : 2}`;
  const rank = (): string =>
    functions.need(["rank", type], `rank_${type.label}`, () => ({
      about: `The order of the productions of ${type.label}.`,
      parameters: `(a : ${bare(type.code)})`,
      result: "Z",
      text: byHead(type, rankOf, ""),
    }));
  const inTurn = (head: Head): Code =>
    placesUnder(functions, placeAt(type, LABEL), head)
      .map((place, at): Code => [orderOf(functions, place.type), `a${at + 1}`, `b${at + 1}`])
      .reduceRight((rest, first) => (rest === "Eq" ? first : ["Map.then_by", first, rest]), "Eq");
  return functions.need(["order", type], `compare_${type.label}`, () => ({
    about: `The order of the terms of ${type.label}, as keys of a map.`,
    parameters: `(a b : ${bare(type.code)})`,
    result: "comparison",
    text: byHeads(type, inTurn, () => ["Z.compare", [rank(), "a"], [rank(), "b"]]),
  }));
}

/** Whether two terms are equal up to the names of bound variables, as a boolean. `bound` pairs the binders around them. */
export function areEqual(functions: Functions, a: Code, b: Code, place: Place, bound: Code = "[]"): Code {
  const { type, space } = place;
  const leaf = leafOf(type);
  if (leaf && (space === LABEL || bound === "[]")) return [LEAF_EQUALITY[leaf], a, b];
  if (leaf) return ["Bind.same", bound, variableIn(space, a), variableIn(space, b)];
  if (type.map) {
    const each = areEqual(functions, "a", "b", placeOfSlot(functions, type.map.sort.value), bound);
    return ["Map.alike", orderOf(functions, type.map.key), ["fun a b =>", ...items(each)], a, b];
  }
  const argumentsEqual = (head: Head): Code => {
    const tests = placesUnder(functions, place, head).map((inner, at) => {
      const { binds = false, boundBy = [] } = isProduction(head) ? item(head.slots, at) : {};
      if (binds && boundBy.length === 0) return "true";
      const pairs = isProduction(head)
        ? boundBy.map((binder) => `(${binderAt(head, binder, "a")}, ${binderAt(head, binder, "b")})`)
        : [];
      const inside = pairs.reduce<Code>((outer, pair) => infix(pair, "::", outer), "bound");
      return areEqual(functions, `a${at + 1}`, `b${at + 1}`, inner, inside);
    });
    return joined(tests, "&&", "true");
  };
  const name = functions.need(["equal", type, space], `equal_${type.label}`, () => ({
    about: `Whether two terms of ${type.label} are equal, up to the names of bound variables.`,
    parameters: `(bound : list (Bind.var * Bind.var)) (a b : ${bare(type.code)})`,
    result: "bool",
    text: byHeads(type, argumentsEqual, () => "false"),
  }));
  return [name, bound, a, b];
}
