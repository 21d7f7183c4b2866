import { type Bench, counted, decide, describeOutcome, run } from "@coeval/workbench";
import type { TraceStyle } from "../desk.js";
import { plain } from "../report.js";

/** One event a line. The events do not show how the run ended, so it is run again to say that. */
export function eventStyle<P>(
  bench: Bench<P>,
  program: P,
  maxLength: number,
  semantics?: string,
): TraceStyle<P> {
  const show = plain(bench.language, maxLength);
  return {
    noun: "event",
    item: (event) => show(event),
    ending(count) {
      const { outcome } = semantics === undefined ? decide(bench, program) : run(bench, program, semantics);
      const [headline] = describeOutcome(outcome, show, bench.language.step).split("\n");
      return `${outcome.verdict} after ${counted(count, "event")}: ${headline}`;
    },
  };
}
