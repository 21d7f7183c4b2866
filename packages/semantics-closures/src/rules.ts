import type { Meter } from "@coeval/core";
import { firstUnmet, type Rule } from "@coeval/inference";
import {
  AlphaEquality,
  closure,
  type Environment,
  extend,
  lookup,
  outerIndices,
  type Term,
} from "@coeval/syntax";
import { match } from "ts-pattern";
import { type Goal, termOf, type Value } from "./value.js";

/** e ⊢ a ⇒ v or e ⊢ a ⇒co v; e ⊢ a ⇒∞; and two judgments that say where a derivation fails. */
export type Judgment = Goal &
  ({ readonly is: "value"; readonly value: Value } | { readonly is: "diverges" | "wrong" | "constant" });

interface Sameness {
  value(a: Value | undefined, b: Value | undefined): boolean;
  goal(a: Goal, b: Goal): boolean;
}

/**
 * Environments are the same if they are one object, or add the same value to one. If `loosely`, it is enough
 * that what the code uses stands for the same terms. That is sound for ⇒ and ⇒∞, which cannot tell such
 * goals apart, and it lets a loop close whose unused bindings grow. It is not sound for ⇒co.
 */
function sameness(loosely: boolean, meter?: Meter): Sameness {
  const equality = new AlphaEquality();
  const identical = (a: Value, b: Value): boolean =>
    a._tag === "Closure"
      ? b._tag === "Closure" && a.env === b.env && equality.equal(a.code, b.code)
      : b._tag === "Const" && a.value === b.value;
  const value = (a: Value | undefined, b: Value | undefined): boolean =>
    a !== undefined &&
    b !== undefined &&
    (identical(a, b) || (loosely && equality.equal(termOf(a, meter), termOf(b, meter))));
  const agree = (term: Term, a: Environment<Value>, b: Environment<Value>): boolean =>
    a === b ||
    (a?.rest === b?.rest && value(a?.value, b?.value)) ||
    (loosely && outerIndices(term).every((index) => value(lookup(a, index), lookup(b, index))));
  return { value, goal: (a, b) => equality.equal(a.term, b.term) && agree(a.term, a.env, b.env) };
}

const VALUE = { is: "value" } as const;

/** The premises are about a₁, then a₂, then the body of a₁'s closure, as far as there are any. */
function about(
  same: Sameness,
  { env, term }: Goal,
  [first, second, third]: readonly Judgment[],
): string | undefined {
  if (term._tag !== "App") return "the term must be an application";
  const fn = first?.is === "value" && first.value._tag === "Closure" ? first.value : undefined;
  const body =
    fn && second?.is === "value" ? { env: extend(second.value, fn.env), term: fn.code.body } : undefined;
  return firstUnmet(
    [!first || same.goal(first, { env, term: term.fn }), "the first premise must be about the function"],
    [!second || same.goal(second, { env, term: term.arg }), "the second premise must be about the argument"],
    [
      !third || (body !== undefined && same.goal(third, body)),
      "the third premise must be about the closure's body, with the argument's value bound",
    ],
  );
}

/** A rule whose conclusion and premises must be of these kinds, in order. */
const rule = (
  name: string,
  label: string,
  kinds: readonly Judgment["is"][],
  check: Rule<Judgment>["check"],
): Rule<Judgment> => ({
  name,
  label,
  coinductive: name.startsWith("evalinf") || name === "coeval-app" || name === "coeval-var",
  failure: label === "no rule",
  check(conclusion, premises) {
    const given = [conclusion, ...premises].map(({ is }) => is);
    if (given.join() !== kinds.join())
      return `it concludes "${kinds[0]}" from [${kinds.slice(1).join(", ")}]`;
    return conclusion.term.reach > (conclusion.env?.length ?? 0)
      ? "an index is beyond the environment"
      : check(conclusion, premises);
  },
});

/** The four rules that ⇒ and ⇒co have in common. */
function valueRules(same: Sameness, prefix: string, arrow: string): Rule<Judgment>[] {
  const axiom = (name: string, expected: (judgment: Judgment) => Value | undefined): Rule<Judgment> =>
    rule(`${prefix}-${name}`, `${arrow}-${name}`, ["value"], (judgment) =>
      firstUnmet([
        judgment.is === "value" && same.value(judgment.value, expected(judgment)),
        "it does not give that value for that term",
      ]),
    );
  return [
    axiom("var", ({ env, term }) => (term._tag === "Var" ? lookup(env, term.index) : undefined)),
    axiom("const", ({ term }) => (term._tag === "Const" ? term : undefined)),
    axiom("fun", ({ env, term }) => (term._tag === "Fun" ? closure(term, env) : undefined)),
    rule(
      `${prefix}-app`,
      `${arrow}-app`,
      ["value", "value", "value", "value"],
      (conclusion, premises) =>
        about(same, conclusion, premises) ??
        match([conclusion, premises[2]])
          .with(
            [VALUE, VALUE],
            ([{ value }, body]) => same.value(value, body.value),
            () => undefined,
          )
          .otherwise(() => "the value must be that of the third premise"),
    ),
  ];
}

/** The trusted rules for e ⊢ a ⇒ v and e ⊢ a ⇒∞, section 9.1, and for going wrong. */
export function rules(meter?: Meter): Rule<Judgment>[] {
  const same = sameness(true, meter);
  const chain: Rule<Judgment>["check"] = (conclusion, premises) => about(same, conclusion, premises);
  return [
    ...valueRules(same, "eval", "⇒"),
    rule("evalinf-app-l", "⇒∞-app-l", ["diverges", "diverges"], chain),
    rule("evalinf-app-r", "⇒∞-app-r", ["diverges", "value", "diverges"], chain),
    rule("evalinf-app-f", "⇒∞-app-f", ["diverges", "value", "value", "diverges"], chain),
    rule("wrong-app-l", "⇒-app", ["wrong", "wrong"], chain),
    rule("wrong-app-r", "⇒-app", ["wrong", "value", "wrong"], chain),
    rule("wrong-app-f", "⇒-app", ["wrong", "value", "value", "wrong"], chain),
    rule("wrong-app-c", "⇒-app", ["wrong", "constant", "value"], chain),
    rule("wrong-var", "no rule", ["wrong"], ({ term }) =>
      firstUnmet([term._tag === "Var" && term.index === 0, "the term must be a free variable"]),
    ),
    rule("constant", "no rule", ["constant", "value"], (conclusion, [premise]) =>
      firstUnmet([
        premise?.is === "value" && premise.value._tag === "Const" && same.goal(premise, conclusion),
        "the premise must give a constant for the same term",
      ]),
    ),
  ];
}

/** The trusted rules for e ⊢ a ⇒co v, section 9.1. */
export const coevaluationRules = (): Rule<Judgment>[] => valueRules(sameness(false), "coeval", "⇒co");
