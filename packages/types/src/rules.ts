import { firstUnmet, type Rule } from "@coeval/inference";
import { AlphaEquality, type Environment, lookup, type Term } from "@coeval/syntax";
import { match, P } from "ts-pattern";
import { typesEqual } from "./equal.js";
import type { Type } from "./type.js";

/** x : τ. The name is only for show: variables are found by index. */
export interface Assumption {
  readonly name: string;
  readonly type: Type;
}

/** E ⊢ a : τ. Two environments are the same only if they are one object. */
export interface Judgment {
  readonly env: Environment<Assumption>;
  readonly term: Term;
  readonly type: Type;
}

const rule = (
  name: string,
  form: string,
  check: (judgments: readonly Judgment[]) => string | undefined | false,
): Rule<Judgment> => ({
  name: `type-${name}`,
  label: name,
  coinductive: false,
  check(conclusion, premises) {
    const fault = check([conclusion, ...premises]);
    return fault === false ? `the rule has the form: ${form}` : fault;
  },
});

/** The trusted rules of section 8. */
export function rules(): Rule<Judgment>[] {
  const equality = new AlphaEquality();
  const is = (type: Type | undefined, expected: Type): boolean =>
    type !== undefined && typesEqual(type, expected);
  return [
    rule("var", "E(x) = τ gives E ⊢ x : τ", (all) =>
      match(all)
        .with([{ term: { _tag: "Var" } }], ([{ env, term, type }]) =>
          firstUnmet([
            is(lookup(env, term.index)?.type, type),
            "the environment does not give the variable that type",
          ]),
        )
        .otherwise(() => false),
    ),
    rule("const", "E ⊢ c : int", (all) =>
      match(all)
        .with([{ term: { _tag: "Const" }, type: { _tag: "Int" } }], () => undefined)
        .otherwise(() => false),
    ),
    rule("fun", "E + {x : τ′} ⊢ a : τ gives E ⊢ λx.a : τ′ → τ", (all) =>
      match(all)
        .with([{ term: { _tag: "Fun" }, type: { _tag: "Arrow" } }, P._], ([{ env, term, type }, body]) =>
          firstUnmet(
            [equality.equal(body.term, term.body), "the premise must be about the body"],
            [
              body.env?.rest === env && is(body.env?.value.type, type.from),
              "the premise must add the parameter's type to the environment",
            ],
            [is(body.type, type.to), "the result type must be that of the body"],
          ),
        )
        .otherwise(() => false),
    ),
    rule("app", "E ⊢ a₁ : τ′ → τ and E ⊢ a₂ : τ′ give E ⊢ a₁ a₂ : τ", (all) =>
      match(all)
        .with(
          [{ term: { _tag: "App" } }, { type: { _tag: "Arrow" } }, P._],
          ([{ env, term, type }, fn, arg]) =>
            firstUnmet(
              [
                equality.equal(fn.term, term.fn) && equality.equal(arg.term, term.arg),
                "the premises must be about the function and the argument",
              ],
              [fn.env === env && arg.env === env, "the premises must have the same environment"],
              [is(arg.type, fn.type.from), "the argument must have the function's parameter type"],
              [is(type, fn.type.to), "the type must be the function's result type"],
            ),
        )
        .otherwise(() => false),
    ),
  ];
}
