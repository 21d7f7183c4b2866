import type { Reference } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import * as Schema from "effect/Schema";
import type { Certificate, Production } from "./certificate.js";

export const Ref = Schema.Union([Schema.String, Schema.Natural]);
export const Family = Schema.Natural;

/** What both kinds of flow proof have. */
export const FIELDS = {
  term: Ref,
  after: Schema.Natural,
  grammar: Schema.Array(Schema.Struct({ family: Family, code: Ref, env: Schema.Array(Family) })),
};

const decode = Schema.decodeUnknownSync(
  Schema.Struct({
    ...FIELDS,
    table: Schema.Array(Schema.Struct({ fn: Family, arg: Family, results: Schema.Array(Family) })),
  }),
  { onExcessProperty: "error" },
);

export const grammarOf = (
  saved: typeof FIELDS.grammar.Type,
  resolve: (reference: Reference) => Term,
): Production[] =>
  saved.map((production) => {
    const code = resolve(production.code);
    if (code._tag !== "Fun") throw new Error(`a code of family ${production.family} is not an abstraction`);
    return { ...production, code };
  });

export function load(json: unknown, resolve: (reference: Reference) => Term): Certificate {
  const saved = decode(json);
  return { ...saved, term: resolve(saved.term), grammar: grammarOf(saved.grammar, resolve) };
}
