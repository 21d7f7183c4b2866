import type { Meter } from "@coeval/core";
import { type Closure, type Const, type Environment, type Fun, ReadBack, type Term } from "@coeval/syntax";

/** v ::= c | (λa)[e], section 9.1. */
export type Value = Const | Closure<Fun>;

/** e ⊢ a */
export interface Goal {
  readonly env: Environment<Value>;
  readonly term: Term;
}

/** Reads values as the terms that they stand for, at the meter's cost. */
export const reader = (meter?: Meter): ReadBack<Fun> =>
  new ReadBack(
    (code) => code,
    (units) => meter?.work(units),
  );

export const termOf = (value: Value, meter?: Meter): Term => reader(meter).term(value);
