import { firstUnmet, type Rule } from "@coeval/inference";
import { AlphaEquality, substitute, type Term } from "@coeval/syntax";
import { match, P } from "ts-pattern";

/** term ⇒co value */
export interface Judgment {
  readonly term: Term;
  readonly value: Term;
}

/** The trusted rules of section 7.1. */
export function rules(): Rule<Judgment>[] {
  const equality = new AlphaEquality();
  const axiom = (name: string, _tag: "Const" | "Fun"): Rule<Judgment> => ({
    name: `coeval-${name}`,
    label: `⇒co-${name}`,
    coinductive: false,
    check: ({ term, value }, premises) =>
      firstUnmet(
        [
          term._tag === _tag && term.reach === 0,
          `the term must be ${_tag === "Fun" ? "an abstraction" : "a constant"}`,
        ],
        [premises.length === 0, "it has no premise"],
        [equality.equal(term, value), "the value must be the term itself"],
      ),
  });
  const application: Rule<Judgment> = {
    name: "coeval-app",
    label: "⇒co-app",
    coinductive: true,
    check: (conclusion, premises) =>
      match([conclusion, ...premises])
        .with(
          [{ term: { _tag: "App" } }, { value: { _tag: "Fun" } }, P._, P._],
          ([{ term, value }, fn, arg, body]) =>
            firstUnmet(
              [
                term.reach + value.reach + fn.value.reach + arg.value.reach === 0,
                "a term has an index with no binder",
              ],
              [equality.equal(fn.term, term.fn), "the first premise must be about the function"],
              [equality.equal(arg.term, term.arg), "the second premise must be about the argument"],
              [
                equality.equal(body.term, substitute(fn.value.body, arg.value)),
                "the third premise must be about the function's body, with the argument's value substituted",
              ],
              [equality.equal(body.value, value), "the value must be that of the third premise"],
            ),
        )
        .otherwise(
          () => "the rule has the form: a₁ ⇒co λx.b, a₂ ⇒co v₂ and b[x ← v₂] ⇒co v give a₁ a₂ ⇒co v",
        ),
  };
  return [axiom("const", "Const"), axiom("fun", "Fun"), application];
}
