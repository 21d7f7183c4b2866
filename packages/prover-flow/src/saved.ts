import type { Reference } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import * as Schema from "effect/Schema";
import type { Certificate, Production } from "./certificate.js";

const Ref = Schema.Union([Schema.String, Schema.Natural]);
const Family = Schema.Natural;

const decode = Schema.decodeUnknownSync(
  Schema.Struct({
    term: Ref,
    after: Schema.Natural,
    grammar: Schema.Array(Schema.Struct({ family: Family, code: Ref, env: Schema.Array(Family) })),
    table: Schema.Array(Schema.Struct({ fn: Family, arg: Family, results: Schema.Array(Family) })),
  }),
  { onExcessProperty: "error" },
);

export function load(json: unknown, resolve: (reference: Reference) => Term): Certificate {
  const saved = decode(json);
  const grammar = saved.grammar.map((production): Production => {
    const code = resolve(production.code);
    if (code._tag !== "Fun") throw new Error(`a code of family ${production.family} is not an abstraction`);
    return { ...production, code };
  });
  return { ...saved, term: resolve(saved.term), grammar };
}
