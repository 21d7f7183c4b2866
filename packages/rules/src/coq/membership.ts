import { type Head, isWithin, type Shape, type Sort } from "../model/grammar.js";
import { headOf, item } from "../terms/term.js";
import { atom, type Branch, bare, type Code, call, cases, joined, numbered } from "./code.js";
import type { Functions } from "./functions.js";
import { literal } from "./quoting.js";
import { along, arityOf, embedding, isOnlyRoute, isProduction, routeTo, type Type } from "./types.js";

export const LEAF_EQUALITY = { name: "String.eqb", integer: "Z.eqb", boolean: "Bool.eqb" } as const;

/** A term of the type with this head, whose arguments are called `stem` and a number. */
export const withHead = (type: Type, head: Head, stem: string): Code =>
  along(routeTo(type, head), numbered(stem, arityOf(head)));

/** A `match` on the head of `a`. The heads for which `body` gives nothing get `otherwise`. */
export function byHead(type: Type, body: (head: Head) => Code | undefined, otherwise: string): string {
  const branches = [...type.heads].flatMap((head): Branch[] => {
    const code = body(head);
    return code === undefined ? [] : [[bare(withHead(type, head, "a")), code]];
  });
  if (branches.length === 0) return otherwise;
  return cases("a", branches.length < type.heads.size ? [...branches, ["_", otherwise]] : branches);
}

/** The same term in a type that has all the heads of its own. */
export function widened(functions: Functions, code: Code, from: Type, to: Type): Code {
  const route = embedding(to, from);
  if (route) return along(route, [code]);
  const name = functions.need(["widen", from, to], `${to.label}_of_${from.label}`, () => ({
    about: `A term of ${from.label}, as one of ${to.label}.`,
    parameters: `(a : ${bare(from.code)})`,
    result: bare(to.code),
    text: byHead(from, (head) => withHead(to, head, "a"), ""),
  }));
  return [name, code];
}

/** The same term in a type that may lack its head, as an option. */
export function narrowed(functions: Functions, code: Code, from: Type, to: Type): Code {
  const name = functions.need(["narrow", from, to], `${from.label}_as_${to.label}`, () => ({
    about: `A term of ${from.label} as one of ${to.label}, if it is one.`,
    parameters: `(a : ${bare(from.code)})`,
    result: `option ${atom(to.code)}`,
    text: byHead(
      from,
      (head) => (to.heads.has(head) ? ["Some", withHead(to, head, "a")] : undefined),
      "None",
    ),
  }));
  return [name, code];
}

/** Whether the term called `name` has a shape, as a boolean. */
function hasShape(functions: Functions, name: string, type: Type, shape: Shape): Code {
  if (shape.kind === "meta") return isMember(functions, name, type, shape.sort);
  const head = shape.kind === "node" ? shape.production : headOf(shape.value);
  const stem = `${name}'`;
  const test =
    shape.kind === "node"
      ? allHave(functions, stem, shape)
      : call(typeof head === "string" ? LEAF_EQUALITY[head] : "", `${stem}1`, literal(shape.value));
  const otherwise = isOnlyRoute(type, routeTo(type, head)) ? "" : " | _ => false";
  return `match ${name} with ${bare(withHead(type, head, stem))} => ${bare(test)}${otherwise} end`;
}

function allHave(
  functions: Functions,
  stem: string,
  { production, args }: Omit<Extract<Shape, { kind: "node" }>, "kind">,
): Code {
  const tests = args.map((shape, place) =>
    hasShape(functions, `${stem}${place + 1}`, functions.types.of(item(production.slots, place).sort), shape),
  );
  return joined(tests, "&&", "true");
}

/** Whether a term belongs to a sort, as a boolean. That is `true` itself if its type leaves no doubt. */
export function isMember(functions: Functions, code: Code, type: Type, sort: Sort): Code {
  if (isWithin(type.heads, sort.whole)) return "true";
  const alternatives = (head: Head): Code[] => {
    if (sort.whole.has(head)) return ["true"];
    if (isProduction(head))
      return head.shapes
        .filter(({ bit }) => (bit & sort.subsets) !== 0)
        .map(({ args }) => allHave(functions, "a", { production: head, args }));
    const literals = [...sort.literals].filter((leaf) => headOf(leaf) === head);
    return typeof head === "string" ? literals.map((leaf) => [LEAF_EQUALITY[head], "a1", literal(leaf)]) : [];
  };
  const own = type === functions.types.of(sort);
  const name = functions.need(["is", sort.id, type], `${own ? "" : `${type.label}_`}is_${sort.name}`, () => ({
    about: `Whether a term belongs to ${sort.name}.`,
    parameters: `(a : ${bare(type.code)})`,
    result: "bool",
    text: byHead(
      type,
      (head) => (sort.heads.has(head) ? joined(alternatives(head), "||", "false") : undefined),
      "false",
    ),
  }));
  return [name, code];
}
