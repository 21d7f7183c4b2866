import type { Decoder } from "@coeval/inference";
import { type Binding, closure, type Environment, extend, type Term } from "@coeval/syntax";
import * as Schema from "effect/Schema";
import type { Judgment } from "./rules.js";
import type { Value } from "./value.js";

const STRICT = { onExcessProperty: "error" } as const;
const Reference = Schema.Union([Schema.String, Schema.Int]);
const Env = Schema.NullOr(Schema.Natural);
const SavedValue = Schema.Union([Reference, Schema.Struct({ code: Reference, env: Env })]);

const decodeTables = Schema.decodeUnknownSync(
  Schema.Struct({ environments: Schema.Array(Schema.Struct({ value: SavedValue, rest: Env })) }),
  STRICT,
);

const decodeJudgment = Schema.decodeUnknownSync(
  Schema.Struct({
    env: Env,
    term: Reference,
    value: Schema.optionalKey(SavedValue),
    is: Schema.optionalKey(Schema.Literals(["diverges", "wrong", "constant"])),
  }),
  STRICT,
);

export const decoder: Decoder<Term, Judgment> = (resolve, tables) => {
  const bindings: Binding<Value>[] = [];
  const environmentAt = (place: number | null): Environment<Value> => {
    if (place !== null && place >= bindings.length)
      throw new Error(`environment ${place} is not defined before its use`);
    return place === null ? undefined : bindings[place];
  };
  const readValue = (saved: typeof SavedValue.Type): Value => {
    const term = resolve(typeof saved === "object" ? saved.code : saved);
    const env = typeof saved === "object" ? environmentAt(saved.env) : undefined;
    if (term._tag === "Const" && env === undefined) return term;
    if (term._tag === "Fun" && term.reach <= (env?.length ?? 0)) return closure(term, env);
    throw new Error("a value is a constant, or an abstraction with an environment that binds its indices");
  };
  for (const { value, rest } of decodeTables(tables ?? { environments: [] }).environments) {
    bindings.push(extend(readValue(value), environmentAt(rest)));
  }
  return (json) => {
    const { env, term, value, is } = decodeJudgment(json);
    const goal = { env: environmentAt(env), term: resolve(term) };
    if (is && value === undefined) return { ...goal, is };
    if (!is && value !== undefined) return { ...goal, is: "value", value: readValue(value) };
    throw new Error("a conclusion has either `value` or `is`");
  };
};
