import type { Notation } from "@coeval/core";
import { type Environment, replaceIndices, type Term, variable } from "@coeval/syntax";
import type { Judgment } from "./rules.js";
import type { Value } from "./value.js";

/** How many values of an environment are written, and how many closures deep. */
const VALUES = 3;
const NESTING = 2;
const CODE_WIDTH = 40;

const subscript = (n: number): string =>
  [...String(n)].map((digit) => String.fromCharCode(0x2080 + Number(digit))).join("");

/** Writes a judgment as 9.1 does, with xₙ for the n-th value of the environment. */
export function show(notation: Notation<Term>, arrow: string): (judgment: Judgment) => string {
  const code = (term: Term, width?: number): string =>
    notation(
      replaceIndices(term, (index) => variable(`x${subscript(index)}`)),
      width,
    );
  const value = (v: Value, nesting: number): string =>
    v._tag === "Const"
      ? code(v)
      : `(${code(v.code, nesting > 0 ? CODE_WIDTH : undefined)})[${environment(v.env, nesting + 1)}]`;
  const environment = (
    env: Environment<Value>,
    nesting: number,
    room = nesting > NESTING - 1 ? 0 : VALUES,
  ): string => {
    if (env === undefined) return "ε";
    return room === 0 ? "…" : `${value(env.value, nesting + 1)}.${environment(env.rest, nesting, room - 1)}`;
  };
  const ENDINGS = { diverges: "⇒∞", wrong: "⇒ ?", constant: "⇒ (λb)[e′]" };
  return (judgment) =>
    `${environment(judgment.env, 0)} ⊢ ${code(judgment.term)} ${judgment.is === "value" ? `${arrow} ${value(judgment.value, 0)}` : ENDINGS[judgment.is]}`;
}
