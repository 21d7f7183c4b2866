import { type Closure, type Const, type Environment, type Fun, ReadBack, type Term } from "@coeval/syntax";

/** v ::= c | (λa)[e], section 9.1. */
export type Value = Const | Closure<Fun>;

/** e ⊢ a */
export interface Goal {
  readonly env: Environment<Value>;
  readonly term: Term;
}

const readBack = new ReadBack<Fun>((code) => code);

/** The term that a value stands for. */
export const termOf = (value: Value): Term => readBack.term(value);
