import { type Json, type Recursion, type Reference, recurse } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import type { ParametricCertificate, Shape } from "./certificate.js";

/** Shapes go in one list, each after its parts, and are referred to by their place in it. */
export function save(
  { term, after, grammar, table }: ParametricCertificate,
  refer: (term: Term) => Reference,
): Json {
  const shapes: Json[] = [];
  const places = new Map<Shape, number>();
  function* add(shape: Shape): Recursion<Shape, number> {
    if (shape._tag === "Closure") {
      const parts: number[] = [];
      for (const part of shape.parts) parts.push(yield part);
      shapes.push({ code: refer(shape.code), parts });
    } else shapes.push(shape._tag === "Member" ? { family: shape.family } : { parameter: shape.number });
    places.set(shape, shapes.length - 1);
    return shapes.length - 1;
  }
  const placeOf = (root: Shape): number =>
    recurse<Shape, number>((shape) => places.get(shape) ?? add(shape), root);
  return {
    term: refer(term),
    after,
    grammar: grammar.map(({ family, code, env }) => ({ family, code: refer(code), env })),
    shapes,
    table: table.map(({ parameters, fn, arg, results }) => ({
      parameters,
      fn: placeOf(fn),
      arg: placeOf(arg),
      results: results.map(placeOf),
    })),
  };
}
