import { GoesWrong, type Meter, type Outcome, RecurrenceWatch, settle } from "@coeval/core";
import { type App, app, causes, sameCall, substitute, type Term, type Value } from "@coeval/syntax";

/** One layer of the context around the redex: [ ] b for →-app-l, or v [ ] for →-app-r, when `fn` is set. */
interface Layer {
  readonly around: App;
  fn: Value | undefined;
}

/**
 * Repeats → until nothing reduces. The next redex is sought from where the last one was, which gives the
 * same sequence as `step` without a walk from the root each time.
 */
function reduceAll(term: Term, watch: RecurrenceWatch<Value, Term>): Value {
  const context: Layer[] = [];
  let focus = term;
  for (;;) {
    if (focus._tag === "Var") throw new GoesWrong(focus, causes.freeVariable);
    if (focus._tag === "App") {
      context.push({ around: focus, fn: undefined });
      focus = focus.fn;
      continue;
    }
    watch.leave(context.length);
    const layer = context[context.length - 1];
    if (layer === undefined) return focus;
    const { fn, around } = layer;
    if (fn === undefined) {
      layer.fn = focus;
      focus = around.arg;
      continue;
    }
    if (fn._tag !== "Fun") throw new GoesWrong(app(fn, focus, around.at), causes.constantApplied);
    context.pop();
    watch.call(fn, focus, context.length);
    focus = substitute(fn.body, focus);
  }
}

/** If a redex r reduces to E[r], with E an evaluation context, the steps repeat inside E for ever. */
export function run(term: Term, meter: Meter): Outcome<Term> {
  const watch = new RecurrenceWatch<Value, Term>(meter, { same: sameCall, program: app });
  return settle<Term>(meter, () => reduceAll(term, watch));
}
