import { app, isValue, substitute, type Term } from "@coeval/syntax";

/**
 * The ways in which real interpreters evaluate an application. `function first` tests the function before it runs the
 * argument. These only choose samples and word advice: no verdict comes from here.
 */
export type Strategy = "left to right" | "right to left" | "function first" | "by name";

export type Ending = { readonly stuck: Term } | { readonly value: Term } | undefined;

/** What to do with the value of the part that is running: run the other part, or apply. */
type Frame = { readonly other: Term } | { readonly first: Term };

/** How a term ends under a strategy, if it does within so many β-steps. */
export function runBy(strategy: Strategy, start: Term, fuel: number): Ending {
  const backwards = strategy === "right to left";
  const frames: Frame[] = [];
  for (let [term, steps] = [start, 0]; ; ) {
    if (term._tag === "App") {
      frames.push({ other: backwards ? term.fn : term.arg });
      term = backwards ? term.arg : term.fn;
      continue;
    }
    if (!isValue(term)) return { stuck: term };
    const frame = frames.pop();
    if (frame === undefined) return { value: term };
    const appliesNow = strategy === "by name" || (strategy === "function first" && term._tag !== "Fun");
    if ("other" in frame && !appliesNow) {
      frames.push({ first: term });
      term = frame.other;
      continue;
    }
    const [fn, arg]: [Term, Term] =
      "other" in frame ? [term, frame.other] : backwards ? [term, frame.first] : [frame.first, term];
    if (fn._tag !== "Fun") return { stuck: app(fn, arg) };
    if (steps++ === fuel) return undefined;
    term = substitute(fn.body, arg);
  }
}

export function stuckBy(strategy: Strategy, term: Term, fuel: number): Term | undefined {
  const ending = runBy(strategy, term, fuel);
  return ending && "stuck" in ending ? ending.stuck : undefined;
}
