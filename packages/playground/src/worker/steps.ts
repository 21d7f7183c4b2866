import { withinLimits } from "@coeval/core";
import { trace } from "@coeval/driver";
import { compile, initialState, printState, type State, states } from "@coeval/machine";
import { step } from "@coeval/semantics-small-step";
import { isValue, type Term } from "@coeval/syntax";
import { type Questions, REDEX, type Sequence } from "../protocol.js";
import { type Context, remembered } from "./context.js";

/** Every item is kept, so that one can step back. A term costs its height, since it shares all but a path. */
const MOST = { terms: 20_000, heights: 500_000, states: 100_000, compileSeconds: 1 };

type Kept<A> = Sequence & { readonly items: readonly A[] };

const goesOn = <A>(items: readonly A[]): Kept<A> => ({
  items,
  length: items.length,
  ending: "The run goes on beyond the last step shown.",
});

/** The trace, and then the final term, which a trace leaves out. */
function reduction(context: Context): Kept<Term> {
  const items: Term[] = [];
  let heights = 0;
  const ended = withinLimits(
    () => {
      for (const term of context.perform(trace(context.term))) {
        heights += term.height;
        if (items.push(term) >= MOST.terms || heights > MOST.heights) return false;
      }
      return true;
    },
    () => false,
  );
  if (!ended) return goesOn(items);
  const last = items.at(-1);
  const final = (last && step(last)) ?? context.term;
  return {
    items: [...items, final],
    length: items.length + 1,
    ending: `It ends in ${isValue(final) ? "a value" : "a stuck term"}.`,
  };
}

function execution(context: Context, nop: boolean): Kept<State> {
  const items: State[] = [];
  const code = compile(context.term, { nop, meter: context.meter().fork({ timeout: MOST.compileSeconds }) });
  for (const state of states(initialState(code))) if (items.push(state) >= MOST.states) return goesOn(items);
  return {
    items,
    length: items.length,
    ending: `It ends in a ${items.at(-1)?.code ? "stuck" : "final"} state.`,
  };
}

export function stepQuestions(
  context: () => Context,
): Pick<Questions, "trace" | "traceRows" | "machine" | "machineRows"> {
  const terms = remembered<void, Kept<Term>>(() => reduction(context()));
  const run = remembered((nop: boolean) => execution(context(), nop));
  const outline = ({ length, ending }: Sequence): Sequence => ({ length, ending });
  return {
    trace: () => outline(terms()),
    traceRows: ({ from, to }, maxLength, allParentheses) =>
      terms()
        .items.slice(from, to)
        .map((term) => [context().show(term, { maxLength, allParentheses, markRedex: REDEX })]),
    machine: (nop) => outline(run(nop)),
    machineRows: ({ from, to }, width, nop) =>
      run(nop)
        .items.slice(from, to)
        .map((state) => Object.values(printState(state, width))),
  };
}
