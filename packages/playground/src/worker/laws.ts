import { check, describeFailure, type LawReport } from "@coeval/check";
import type { Language } from "@coeval/core";
import type { Bench } from "@coeval/workbench";
import type { LawResults } from "../protocol.js";

const SECONDS = 10;
/** For each run. A sample that takes longer is left undecided. */
const TIMEOUT = 1.5;
const REPORT_EVERY_MS = 200;
const MOST_LAWS = 100;
const LONGEST_PROGRAM = 4000;

function counterexampleOf<P>(
  language: Language<P>,
  law: LawReport<P>,
): LawResults["laws"][number]["counterexample"] {
  if (law.counterexample === undefined) return undefined;
  const { term, witness } = law.counterexample;
  const { text, truncated } = language.print(term, { maxLength: LONGEST_PROGRAM });
  return {
    program: truncated || witness?.isProgram === false ? undefined : text,
    account: describeFailure(language, law),
  };
}

export function lawsOf<P>(bench: Bench<P>, report: (cases: number) => void): LawResults {
  let reported = 0;
  const onProgress = (cases: number): void => {
    if (Date.now() - reported < REPORT_EVERY_MS) return;
    reported = Date.now();
    report(cases);
  };
  const hurried = { ...bench, budget: { ...bench.budget, timeout: TIMEOUT } };
  const { cases, notes, laws, coverage } = check(hurried, { seconds: SECONDS, onProgress });
  return {
    cases,
    notes: [
      ...notes,
      ...(coverage?.unused.length ? [`No sample used these rules: ${coverage.unused.join(", ")}`] : []),
    ],
    laws: laws.slice(0, MOST_LAWS).map((law) => {
      const { name, statement, status, held } = law;
      return { name, statement, status, held, counterexample: counterexampleOf(bench.language, law) };
    }),
  };
}
