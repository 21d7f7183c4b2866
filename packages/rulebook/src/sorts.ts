import type { Grammar, Production, Shape, Sort } from "@coeval/rules";
import type { ShownSort } from "./book.js";

/** A production with these texts in its slots. Without them, its own metavariables. */
export const written = (
  { parts, slots }: Production,
  args = slots.map((slot) => slot.metavariable),
): string =>
  parts
    .map(
      (part, place) =>
        (part.spaced && place > 0 ? " " : "") + ("slot" in part ? args[part.slot] : part.terminal),
    )
    .join("");

function needsParentheses(outer: Production, slot: number, inner: Production): boolean {
  const side =
    slot === 0 && outer.leftOpen ? "left" : slot === outer.slots.length - 1 && outer.rightOpen && "right";
  if (!side || !(side === "left" ? inner.rightOpen : inner.leftOpen)) return false;
  return inner.level < outer.level || (inner.level === outer.level && outer.associativity !== side);
}

function shapeText(shape: Shape): string {
  if (shape.kind !== "node") return shape.kind === "meta" ? shape.name : String(shape.value);
  const args = shape.args.map((arg, slot) =>
    arg.kind === "node" && needsParentheses(shape.production, slot, arg.production)
      ? `(${shapeText(arg)})`
      : shapeText(arg),
  );
  return written(shape.production, args);
}

/** The booleans need no metavariable, if a sort has `true` and `false` among its alternatives. */
const included = ({ name, metavariables }: Sort): string[] =>
  metavariables.length > 0 ? [name] : ["true", "false"];

function shown(sort: Sort): ShownSort {
  const { metavariables } = sort;
  switch (sort.kind) {
    case "map":
      return { kind: "map", metavariables, key: sort.key.name, value: sort.value.metavariable };
    case "subset":
      return {
        kind: "subset",
        metavariables,
        of: sort.of.name,
        alternatives: sort.alternatives.map(shapeText),
      };
    case "syntax": {
      const own = sort.productions.map((production) => written(production));
      return { kind: "syntax", metavariables, alternatives: [...sort.includes.flatMap(included), ...own] };
    }
    default:
      return { kind: sort.kind, metavariables };
  }
}

export const sortsOf = ({ sorts }: Grammar): ShownSort[] =>
  sorts.filter(({ metavariables }) => metavariables.length > 0).map(shown);
