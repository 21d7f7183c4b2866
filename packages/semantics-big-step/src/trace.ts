import type { Meter } from "@coeval/core";
import { type App, app, substitute, type Term, type Value } from "@coeval/syntax";

/** A rule for a₁ a₂ that waits for its first premise, or for its second once `fn` has the value of a₁. */
interface Waiting {
  readonly term: App;
  readonly fn?: Value;
}

/** What the rule makes of an item of its premise's trace: t₁ a₂ for the first, v t₂ for the second. */
const lift = (item: Term, { term, fn }: Waiting): Term =>
  fn ? app(fn, item, term.at) : app(item, term.arg, term.at);

/**
 * The trace of 6.3: t = (t₁ a₂).((λx.b) t₂).((λx.b) v₂).t₃. Each item is given as soon as its rule reaches
 * it, so the one definition serves ⇒ and ⇒∞. The rule passes t₃ on unchanged, and so need not wait for it.
 * The trace of a term that goes wrong ends where no rule applies.
 */
export function* trace(root: Term, meter: Meter): Generator<Term, void> {
  const waiting: Waiting[] = [];
  for (let goal = root; goal._tag !== "Var"; ) {
    if (goal._tag === "App") {
      waiting.push({ term: goal });
      goal = goal.fn;
      continue;
    }
    // ⇒-const and ⇒-fun, whose trace is ε
    const rule = waiting.pop();
    if (rule === undefined || rule.fn?._tag === "Const") return;
    if (rule.fn === undefined) {
      waiting.push({ term: rule.term, fn: goal });
      goal = rule.term.arg;
    } else {
      meter.step();
      yield waiting.reduceRight(lift, app(rule.fn, goal, rule.term.at));
      goal = substitute(rule.fn.body, goal);
    }
  }
}
