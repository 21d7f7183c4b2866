import { type Json, type Recursion, type Reference, recurse } from "@coeval/core";
import type { Encoder } from "@coeval/inference";
import type { Environment, Term } from "@coeval/syntax";
import type { Judgment } from "./rules.js";
import type { Value } from "./value.js";

/** An environment is saved as `null`, or as its place in a table whose entries refer only to earlier ones. */
export function encoder(refer: (term: Term) => Reference): Encoder<Judgment> {
  const environments: Json[] = [];
  const places = new Map<Environment<Value>, number | null>([[undefined, null]]);
  const placeOf = (env: Environment<Value>): number | null =>
    recurse<Environment<Value>, number | null>(enter, env);
  const saved = (value: Value): Json =>
    value._tag === "Const" ? refer(value) : { code: refer(value.code), env: placeOf(value.env) };

  function* enter(env: Environment<Value>): Recursion<Environment<Value>, number | null> {
    if (env && !places.has(env)) {
      if (env.value._tag === "Closure") yield env.value.env;
      const rest = yield env.rest;
      places.set(env, environments.push({ value: saved(env.value), rest }) - 1);
    }
    return places.get(env) ?? null;
  }

  return {
    judgment: (judgment) => ({
      env: placeOf(judgment.env),
      term: refer(judgment.term),
      ...(judgment.is === "value" ? { value: saved(judgment.value) } : { is: judgment.is }),
    }),
    tables: () => ({ environments }),
  };
}
