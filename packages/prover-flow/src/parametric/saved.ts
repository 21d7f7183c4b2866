import type { Reference } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import * as Schema from "effect/Schema";
import { Family, FIELDS, grammarOf, Ref } from "../saved.js";
import type { ParametricCertificate, Shape } from "./certificate.js";

/** Shapes share their parts, so a short list could hold one that takes for ever to walk. */
const LARGEST_SHAPE = 10_000;

const Place = Schema.Natural;

const decode = Schema.decodeUnknownSync(
  Schema.Struct({
    ...FIELDS,
    shapes: Schema.Array(
      Schema.Union([
        Schema.Struct({ parameter: Schema.Natural }),
        Schema.Struct({ family: Family }),
        Schema.Struct({ code: Ref, parts: Schema.Array(Place) }),
      ]),
    ),
    table: Schema.Array(
      Schema.Struct({
        parameters: Schema.Array(Family),
        fn: Place,
        arg: Place,
        results: Schema.Array(Place),
      }),
    ),
  }),
  { onExcessProperty: "error" },
);

export function load(json: unknown, resolve: (reference: Reference) => Term): ParametricCertificate {
  const saved = decode(json);
  const shapes: Shape[] = [];
  const sizes: number[] = [];
  const at = (place: number): Shape => {
    const shape = shapes[place];
    if (shape === undefined) throw new Error(`shape ${place} is used before it is listed`);
    return shape;
  };
  for (const [place, shape] of saved.shapes.entries()) {
    if ("code" in shape) {
      const code = resolve(shape.code);
      if (code._tag !== "Fun") throw new Error(`the code of shape ${place} is not an abstraction`);
      const size = shape.parts.reduce((sum, part) => sum + (sizes[part] ?? 1), 1);
      if (size > LARGEST_SHAPE) throw new Error(`shape ${place} has over ${LARGEST_SHAPE} nodes`);
      sizes[place] = size;
      shapes.push({ _tag: "Closure", code, parts: shape.parts.map(at) });
    } else if ("family" in shape) shapes.push({ _tag: "Member", family: shape.family });
    else shapes.push({ _tag: "Parameter", number: shape.parameter });
  }
  return {
    term: resolve(saved.term),
    after: saved.after,
    grammar: grammarOf(saved.grammar, resolve),
    table: saved.table.map((row) => ({
      ...row,
      fn: at(row.fn),
      arg: at(row.arg),
      results: row.results.map(at),
    })),
  };
}
