import { type Meter, type Recursion, recurse } from "@coeval/core";
import { type App, app, apply, bound, type Fun, fun, type Term } from "@coeval/syntax";
import { match } from "ts-pattern";

/** A source term, and how many binders of the output enclose its translation. */
type Goal = readonly [term: Term, depth: number];

/** λk. k a, where `atom` is as seen from under the k. */
const returning = (atom: Term): Term => fun("k", app(bound(1), atom));

/** λn. m n k */
const CALL = fun("n", apply(bound(2), bound(1), bound(3)));

/**
 * Plotkin's call-by-value transformation, applied to the identity. The result is in the grammar of 7.3, has
 * the verdict of the source, and gives any constant that the source gives.
 */
export function toCps(root: Term, meter?: Meter): Term {
  /** For each enclosing binder of the source, the depth of its binder in the output. */
  const depths: number[] = [];
  const shared = new Map<Term, Term>();
  const keep = (source: Term, translation: Term): Term => {
    if (source.reach === 0 && source.height > 3) shared.set(source, translation);
    return translation;
  };

  /** ⟦λx.a⟧ = λk. k (λx. ⟦a⟧) */
  function* abstraction(term: Fun, depth: number): Recursion<Goal, Term> {
    depths.push(depth + 1);
    const body = yield [term.body, depth + 2];
    depths.pop();
    return keep(term, returning(fun(term.param, body)));
  }

  /** ⟦a b⟧ = λk. ⟦a⟧ (λm. ⟦b⟧ (λn. m n k)) */
  function* application(term: App, depth: number): Recursion<Goal, Term> {
    const fn = yield [term.fn, depth + 1];
    const arg = yield [term.arg, depth + 2];
    return keep(term, fun("k", app(fn, fun("m", app(arg, CALL)))));
  }

  const translate = ([term, depth]: Goal): Term | Recursion<Goal, Term> => {
    meter?.work();
    return (
      shared.get(term) ??
      match(term)
        .with({ _tag: "App" }, (a) => application(a, depth))
        .with({ _tag: "Fun" }, (a) => abstraction(a, depth))
        .with({ _tag: "Var" }, (x) =>
          returning(x.index === 0 ? x : bound(depth + 1 - (depths.at(-x.index) ?? 0))),
        )
        .with({ _tag: "Const" }, returning)
        .exhaustive()
    );
  };
  return app(recurse<Goal, Term>(translate, [root, 0]), fun("v", bound(1)));
}
