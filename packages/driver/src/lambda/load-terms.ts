import type { Reference, SavedTerms } from "@coeval/core";
import {
  app,
  bound,
  constant,
  fun,
  isName,
  readProgram,
  readTerm,
  type Term,
  variable,
} from "@coeval/syntax";
import * as Schema from "effect/Schema";

/** Some walks take the part of a term that has outer indices as a tree, so that part is bounded. */
const MOST_OPEN_NODES = 10_000_000;

const Ref = Schema.Union([Schema.String, Schema.Natural]);

const Entry = Schema.Union([
  Schema.Tuple([Schema.Literal("var"), Schema.Int.check(Schema.isBetween({ minimum: 1, maximum: 2 ** 30 }))]),
  Schema.Tuple([Schema.Literal("free"), Schema.String]),
  Schema.Tuple([
    Schema.Literal("const"),
    Schema.String.check(Schema.isPattern(/^\d+$/), Schema.isMaxLength(1_000_000)),
  ]),
  Schema.Tuple([Schema.Literal("fun"), Schema.String, Ref]),
  Schema.Tuple([Schema.Literal("app"), Ref, Ref]),
]);

const decodeTerms = Schema.decodeUnknownSync(
  Schema.Struct({
    definitions: Schema.optionalKey(Schema.Array(Schema.String)),
    terms: Schema.optionalKey(Schema.Array(Entry)),
  }),
);

export function resolver(saved: SavedTerms): (reference: Reference) => Term {
  const { definitions = [], terms: entries = [] } = decodeTerms(saved);
  const { items, scope } = readProgram({ name: "definitions", text: definitions.join("\n") });
  if (items.length > 0) throw new Error("`definitions` holds a term that is not a definition");
  const table: Term[] = [];
  const texts = new Map<string, Term>();
  const openNodes: number[] = [];
  const resolve = (reference: Reference): Term => {
    const term =
      typeof reference === "number" ? table[reference] : (texts.get(reference) ?? readTerm(reference, scope));
    if (term === undefined) throw new Error(`term ${reference} is not defined before its use`);
    if (typeof reference === "string") texts.set(reference, term);
    return term;
  };
  // Any other text could make the printed statement say something else.
  const name = (text: string, bare = text): string => {
    if (!isName(bare)) throw new Error(`${JSON.stringify(text)} is not a name`);
    return text;
  };
  const termOf = (entry: typeof Entry.Type): Term => {
    if (entry[0] === "var") return bound(entry[1]);
    if (entry[0] === "free") return variable(name(entry[1], entry[1].replace(/^\?/, "")));
    if (entry[0] === "const") return constant(BigInt(entry[1]));
    return entry[0] === "fun"
      ? fun(name(entry[1]), resolve(entry[2]))
      : app(resolve(entry[1]), resolve(entry[2]));
  };
  for (const entry of entries) {
    const term = termOf(entry);
    const parts =
      entry[0] === "app" || entry[0] === "fun" ? entry.filter((part) => typeof part === "number") : [];
    const open = parts.reduce((sum, part) => sum + (openNodes[part] ?? 0), 1);
    if (open > MOST_OPEN_NODES)
      throw new Error(`term ${table.length} has over ${MOST_OPEN_NODES} nodes under its binders`);
    openNodes.push(term.reach > 0 ? open : 0);
    table.push(term);
  }
  return resolve;
}
