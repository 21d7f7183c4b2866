import { firstUnmet, type Rule } from "@coeval/inference";
import { AlphaEquality, type App, type Fun, substitute, type Term } from "@coeval/syntax";
import { match } from "ts-pattern";

/** a ⇒ v and a ⇒∞, section 3, and two judgments that say where a derivation of a ⇒ v fails. */
export type Judgment =
  | { readonly is: "value"; readonly term: Term; readonly value: Term }
  | { readonly is: "diverges" | "wrong" | "constant"; readonly term: Term };

const APP = { _tag: "App" } as const;
const VALUE = { is: "value" } as const;
const FUNCTION = { is: "value", value: { _tag: "Fun" } } as const;

/** The trusted rules. Those for `wrong` are the inductive a ⇒ err that section 8.2 speaks of. */
export function rules(): Rule<Judgment>[] {
  const equality = new AlphaEquality();
  const same = (a: Term, b: Term): boolean => equality.equal(a, b);

  /** The premises are about a₁, then a₂, then b[x ← v₂], as far as there are any. */
  const about = (
    term: App,
    first: Judgment,
    second?: Judgment,
    third?: [Fun, Term, Judgment],
  ): string | undefined =>
    firstUnmet(
      [same(first.term, term.fn), "the first premise must be about the function"],
      [!second || same(second.term, term.arg), "the second premise must be about the argument"],
      [
        !third || same(third[2].term, substitute(third[0].body, third[1])),
        "the third premise must be about the function's body, with the argument's value substituted",
      ],
    );

  const rule = (
    name: string,
    label: string,
    form: string,
    check: (judgments: readonly Judgment[]) => string | undefined | false,
  ): Rule<Judgment> => ({
    name,
    label,
    coinductive: name.startsWith("evalinf"),
    failure: label === "no rule",
    check(conclusion, premises) {
      if (conclusion.term.reach > 0) return "its term has an index with no binder";
      const fault = check([conclusion, ...premises]);
      return fault === false ? `the rule has the form: ${form}` : fault;
    },
  });

  const axiom = (name: string, label: string, form: string, _tag: "Const" | "Fun"): Rule<Judgment> =>
    rule(name, label, form, (all) =>
      match(all)
        .with([{ ...VALUE, term: { _tag } }], ([{ term, value }]) =>
          firstUnmet([same(term, value), "the value must be the term itself"]),
        )
        .otherwise(() => false),
    );

  /** Divergence and failure both pass up from whichever premise of ⇒-app is the first not to give a value. */
  const passUp = (
    is: "diverges" | "wrong",
    prefix: string,
    label: (side: string) => string,
    sign: string,
  ): Rule<Judgment>[] => [
    rule(`${prefix}-app-l`, label("l"), `a₁ ${sign} gives a₁ a₂ ${sign}`, (all) =>
      match(all)
        .with([{ is, term: APP }, { is }], ([{ term }, first]) => about(term, first))
        .otherwise(() => false),
    ),
    rule(`${prefix}-app-r`, label("r"), `a₁ ⇒ v and a₂ ${sign} give a₁ a₂ ${sign}`, (all) =>
      match(all)
        .with([{ is, term: APP }, VALUE, { is }], ([{ term }, first, second]) => about(term, first, second))
        .otherwise(() => false),
    ),
    rule(`${prefix}-app-f`, label("f"), `a₁ ⇒ λx.b, a₂ ⇒ v and b[x ← v] ${sign} give a₁ a₂ ${sign}`, (all) =>
      match(all)
        .with([{ is, term: APP }, FUNCTION, VALUE, { is }], ([{ term }, fn, arg, body]) =>
          about(term, fn, arg, [fn.value, arg.value, body]),
        )
        .otherwise(() => false),
    ),
  ];

  return [
    axiom("eval-const", "⇒-const", "c ⇒ c", "Const"),
    axiom("eval-fun", "⇒-fun", "λx.a ⇒ λx.a", "Fun"),
    rule("eval-app", "⇒-app", "a₁ ⇒ λx.b, a₂ ⇒ v₂ and b[x ← v₂] ⇒ v give a₁ a₂ ⇒ v", (all) =>
      match(all)
        .with(
          [{ ...VALUE, term: APP }, FUNCTION, VALUE, VALUE],
          ([{ term, value }, fn, arg, body]) =>
            about(term, fn, arg, [fn.value, arg.value, body]) ??
            firstUnmet([same(value, body.value), "the value must be that of the third premise"]),
        )
        .otherwise(() => false),
    ),
    ...passUp("diverges", "evalinf", (side) => `⇒∞-app-${side}`, "⇒∞"),
    ...passUp("wrong", "wrong", () => "⇒-app", "goes wrong"),
    rule("wrong-var", "no rule", "x goes wrong", (all) =>
      match(all)
        .with([{ is: "wrong", term: { _tag: "Var" } }], () => undefined)
        .otherwise(() => false),
    ),
    rule("wrong-app-c", "⇒-app", "a₁ is a constant and a₂ ⇒ v give a₁ a₂ goes wrong", (all) =>
      match(all)
        .with([{ is: "wrong", term: APP }, { is: "constant" }, VALUE], ([{ term }, first, second]) =>
          about(term, first, second),
        )
        .otherwise(() => false),
    ),
    rule("constant", "no rule", "a ⇒ c gives a is a constant", (all) =>
      match(all)
        .with([{ is: "constant" }, { ...VALUE, value: { _tag: "Const" } }], ([{ term }, premise]) =>
          firstUnmet([same(term, premise.term), "the premise must be about the same term"]),
        )
        .otherwise(() => false),
    ),
  ];
}
