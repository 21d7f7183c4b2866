import { withinLimits } from "@coeval/core";
import { type FoldedStep, foldTrace, nearRedex } from "@coeval/notation";
import { legendFor } from "@coeval/render/internal";
import { step } from "@coeval/semantics-small-step";
import { isValue, type Term } from "@coeval/syntax";
import { type Bench, counted, trace } from "@coeval/workbench";
import { type Questions, REDEX } from "../../protocol.js";
import { remembered } from "../remembered.js";
import { goesOn, type Kept, outlineOf } from "./kept.js";
import type { ChosenTerm } from "./session.js";

/** A term costs its height, since it shares all but a path. */
const MOST = { terms: 20_000, heights: 500_000 };
const CURRENT_WIDTH = 600;

/** The trace, and then the final term, which a trace leaves out. */
function reduction(bench: Bench<Term>, program: Term): Kept<Term> {
  const items: Term[] = [];
  let heights = 0;
  const ended = withinLimits(
    () => {
      for (const term of trace(bench, program)) {
        heights += term.height;
        if (items.push(term) >= MOST.terms || heights > MOST.heights) return false;
      }
      return true;
    },
    () => false,
  );
  if (!ended) return goesOn(items);
  const last = items.at(-1);
  const final = (last && step(last)) ?? program;
  return { items: [...items, final], ending: `It ends in ${isValue(final) ? "a value" : "a stuck term"}.` };
}

function describeSteps({ place, steps }: FoldedStep): string {
  const before = place === 0 ? "The program itself." : `After ${counted(place, "β-step")}.`;
  return steps > 1
    ? `${before} The next ${steps} unfold a recursive function, and are taken as one.`
    : before;
}

export function traceQuestions(
  bench: Bench<Term>,
  chosen: () => ChosenTerm,
): Pick<Questions, "trace" | "traceRows" | "traceTerm"> {
  const names = remembered(() => chosen().names());
  const whole = remembered(() => reduction(bench, chosen().term));
  const shown = remembered((unfold: boolean): Kept<FoldedStep> => {
    const { items, ending } = whole();
    return {
      items: unfold
        ? items.map((term, place) => ({ term, place, steps: 1 }))
        : [...foldTrace(items, names())],
      ending,
    };
  });
  const print = ({ term }: FoldedStep, width: number, allParentheses: boolean): string =>
    nearRedex(term, names(), { width, markRedex: REDEX, allParentheses });
  return {
    trace: ({ unfold }) => outlineOf(shown(unfold)),
    traceRows: ({ unfold, parentheses }, { from, to }, width) =>
      shown(unfold)
        .items.slice(from, to)
        .map((item) => [print(item, width, parentheses)]),
    traceTerm({ unfold, parentheses }, place) {
      const item = shown(unfold).items[place];
      if (item === undefined) throw new RangeError("the trace has no such term");
      const term = print(item, CURRENT_WIDTH, parentheses);
      return { term, steps: describeSteps(item), legend: legendFor(names().legend(), [], [term]) };
    },
  };
}
