import type { Random } from "@coeval/core";
import { alphaEqual, app, bound, fun, isValue, type Term } from "@coeval/syntax";
import { NAMES, number } from "./grow.js";

/** Rewrites a small term from the top. `change` is told how many binders are above, and may decline. */
function rewrite(term: Term, change: (part: Term, binders: number) => Term | undefined, binders = 0): Term {
  const changed = change(term, binders);
  if (changed) return changed;
  if (term._tag === "Fun") return fun(term.param, rewrite(term.body, change, binders + 1));
  if (term._tag === "App") return app(rewrite(term.fn, change, binders), rewrite(term.arg, change, binders));
  return term;
}

function parts(term: Term): Term[] {
  if (term._tag === "Fun") return [term, ...parts(term.body)];
  return term._tag === "App" ? [term, ...parts(term.fn), ...parts(term.arg)] : [term];
}

/** The term with another leaf in place of one. A loop that is so changed often only looks like one. */
export function withLeafChanged(random: Random, term: Term): Term {
  let before = random.below(parts(term).filter(({ height }) => height === 1).length);
  return rewrite(term, ({ height }, binders) => {
    if (height > 1 || before-- !== 0) return undefined;
    return binders > 0 && random.chance(0.4) ? bound(random.between(1, binders)) : number(random);
  });
}

/** Binds one of a closed term's values by `let`. The term does as before, but its syntax no longer shows what. */
export function withValueBound(random: Random, term: Term): Term {
  const value = random.pick(parts(term).filter((part) => isValue(part) && part.reach === 0));
  const body = rewrite(term, (part, binders) => (alphaEqual(part, value) ? bound(binders + 1) : undefined));
  return app(fun(random.pick(NAMES), body), value);
}
