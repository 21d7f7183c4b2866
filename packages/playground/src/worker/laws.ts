import { check } from "@coeval/check";
import type { Bench } from "@coeval/workbench";
import type { LawResults } from "../protocol.js";

const SECONDS = 10;
/** For each run. A sample that takes longer is left undecided. */
const TIMEOUT = 1.5;
const REPORT_EVERY_MS = 200;
const LONGEST_PROGRAM = 4000;

export function lawsOf<P>(bench: Bench<P>, report: (cases: number) => void): LawResults {
  let reported = 0;
  const onProgress = (cases: number): void => {
    if (Date.now() - reported < REPORT_EVERY_MS) return;
    reported = Date.now();
    report(cases);
  };
  const hurried = { ...bench, budget: { ...bench.budget, timeout: TIMEOUT } };
  const { cases, notes, laws } = check(hurried, { seconds: SECONDS, onProgress });
  return {
    cases,
    notes,
    laws: laws.map(({ name, statement, status, held, counterexample }) => ({
      name,
      statement,
      status,
      held,
      counterexample: counterexample && {
        program: bench.language.print(counterexample.term, { maxLength: LONGEST_PROGRAM }).text,
        expected: counterexample.expected,
        actual: counterexample.actual,
      },
    })),
  };
}
