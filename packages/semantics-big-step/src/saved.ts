import type { Decoder } from "@coeval/inference";
import type { Term } from "@coeval/syntax";
import * as Schema from "effect/Schema";
import type { Judgment } from "./rules.js";

const Reference = Schema.Union([Schema.String, Schema.Int]);

const decode = Schema.decodeUnknownSync(
  Schema.Struct({
    term: Reference,
    value: Schema.optionalKey(Reference),
    is: Schema.optionalKey(Schema.Literals(["diverges", "wrong", "constant"])),
  }),
  { onExcessProperty: "error" },
);

export const decoder: Decoder<Term, Judgment> = (resolve) => (json) => {
  const { term, value, is } = decode(json);
  if (value !== undefined && is === undefined)
    return { is: "value", term: resolve(term), value: resolve(value) };
  if (value === undefined && is !== undefined) return { is, term: resolve(term) };
  throw new Error("a conclusion has either `value` or `is`");
};
