import { item } from "../../terms/term.js";
import { Polynomial } from "../polynomial.js";
import { asInteger, asMap, asNode, isGround, type Symbolic } from "../symbolic.js";
import type { Template } from "./generalise.js";

/**
 * A goal's tests, and the same tests made of its result. The first tell when this result comes. The second hold since a
 * loop that returns a store has left its own test false of it.
 */
export function carried(tests: Iterable<Polynomial>, goal: Template, result: Template): Polynomial[] {
  const later = new Map<string, Polynomial>();
  const pair = (before: Symbolic, after: Symbolic): void => {
    if (isGround(before) || isGround(after)) return;
    const [from, to] = [asInteger(before), asInteger(after)];
    if (from && to && !later.has(from.key)) later.set(from.key, to);
    const [node, other] = [asNode(before), asNode(after)];
    if (node && node.production === other?.production)
      for (const [place, arg] of node.args.entries()) pair(arg, item(other.args, place));
    for (const [key, value] of asMap(before)?.entries ?? [])
      for (const [each, changed] of asMap(after)?.entries ?? []) if (each === key) pair(value, changed);
  };
  for (const input of goal.terms) for (const output of result.terms) pair(input, output);
  return [...tests].flatMap((test) => [
    test,
    test.at((id) => later.get(Polynomial.hole(id).key) ?? Polynomial.hole(id)),
  ]);
}
