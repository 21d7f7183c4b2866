import type { Decoder } from "@coeval/inference";
import type { Term } from "@coeval/syntax";
import * as Schema from "effect/Schema";
import type { Judgment } from "./rules.js";

const Reference = Schema.Union([Schema.String, Schema.Int]);

const decode = Schema.decodeUnknownSync(Schema.Struct({ term: Reference, value: Reference }), {
  onExcessProperty: "error",
});

export const decoder: Decoder<Term, Judgment> = (resolve) => (json) => {
  const { term, value } = decode(json);
  return { term: resolve(term), value: resolve(value) };
};
