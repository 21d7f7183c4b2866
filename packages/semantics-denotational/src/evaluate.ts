import { Call, GoesWrong, LimitReached, type Recursion } from "@coeval/core";
import { type App, app, causes, substitute, type Term, type Value } from "@coeval/syntax";

export interface Goal {
  readonly n: number;
  readonly term: Term;
}

/** Cₙ(a), section 5. The operator ▷ passes ⊥ and err straight out, so both are thrown, and `yield` is ▷. */
export function evaluate({ n, term }: Goal): Value | Recursion<Goal, Value> {
  if (n === 0) throw new LimitReached("depth"); // ⊥
  switch (term._tag) {
    case "Var":
      throw new GoesWrong(term, causes.freeVariable); // err
    case "Const":
    case "Fun":
      return term;
    case "App":
      return application(n - 1, term);
  }
}

/** Cₙ₊₁(a₁ a₂) */
function* application(n: number, term: App): Recursion<Goal, Value> {
  const v1 = yield { n, term: term.fn };
  const v2 = yield { n, term: term.arg };
  if (v1._tag === "Fun") return new Call<Goal, Value>(v1, v2, { n, term: substitute(v1.body, v2) });
  throw new GoesWrong(app(v1, v2, term.at), causes.constantApplied); // err
}
