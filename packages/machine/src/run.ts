import { GoesWrong, type Meter, type Outcome, RecurrenceWatch, settle } from "@coeval/core";
import { app, causes, ReadBack, type Term, variable } from "@coeval/syntax";
import type { Clos, Code } from "./code.js";
import { compile } from "./compile.js";
import { decompiler } from "./decompile.js";
import { initialState, type Stack, type State, transition, type Value } from "./transition.js";

const valueOn = (stack: Stack): Value | undefined => (stack?.top._tag === "Frame" ? undefined : stack?.top);

/** What a state with no transition means. The final state is ε; V.ε; ε. */
function resultOf({ code, stack }: State, readBack: ReadBack<Clos>): Term {
  const top = valueOn(stack);
  const second = valueOn(stack?.below);
  if (code === undefined && top && stack?.below === undefined) return readBack.term(top);
  if (code?.first._tag === "Free") {
    throw new GoesWrong(variable(code.first.name, code.first.at), causes.freeVariable);
  }
  if (code?.first._tag === "App" && top && second?._tag === "Const") {
    throw new GoesWrong(app(second, readBack.term(top), code.first.at), causes.constantApplied);
  }
  throw new RangeError("the machine stopped in a state that no compiled term reaches");
}

/**
 * No state of a loop repeats, since the stack grows. But if `App` meets the same function and argument
 * while the earlier return frame is still on the stack, the transitions between them repeat for ever.
 */
function execute(code: Code, meter: Meter): Term {
  const readBack = new ReadBack(decompiler(), (units) => meter.work(units));
  const watch = new RecurrenceWatch<Value, Term>(meter, readBack);
  let frames = 0;
  let state = initialState(code);
  for (let next = transition(state); next; next = transition(state)) {
    const done = state.code?.first._tag;
    if (done === "Ret") watch.leave(--frames);
    else if (done === "App") {
      const fn = valueOn(state.stack?.below);
      const arg = valueOn(state.stack);
      if (fn && arg) watch.call(fn, arg, frames++);
    }
    state = next;
  }
  return resultOf(state, readBack);
}

/** Compiles the term and runs its code. Each `App` transition is a β-step. */
export const run = (
  term: Term,
  meter: Meter,
  { nop = false }: { readonly nop?: boolean } = {},
): Outcome<Term> => settle(meter, () => execute(compile(term, { nop, meter }), meter));
