import type { Reference } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import * as Schema from "effect/Schema";
import type { Reduction } from "./rules.js";

const term = Schema.Union([Schema.String, Schema.Int]);

const decode = Schema.decodeUnknownSync(
  Schema.Union([
    Schema.Struct({ term, is: Schema.Literal("value"), steps: Schema.Natural, value: term }),
    Schema.Struct({ term, is: Schema.Literal("wrong"), steps: Schema.Natural }),
    Schema.Struct({ term, is: Schema.Literal("diverges"), first: Schema.Natural, again: Schema.Natural }),
  ]),
  { onExcessProperty: "error" },
);

export function load(json: unknown, resolve: (reference: Reference) => Term): Reduction {
  const saved = decode(json);
  const term = resolve(saved.term);
  return saved.is === "value" ? { ...saved, term, value: resolve(saved.value) } : { ...saved, term };
}
