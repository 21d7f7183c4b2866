import { isConflictingRules, type Outcome } from "@coeval/core";
import {
  type Bench,
  type Comparison,
  compare,
  type Decision,
  decide,
  describeAgreement,
  describeTraces,
  type Result,
  summariseOutcome,
} from "@coeval/workbench";
import type { Answer, FullAnswer, Remark, Table } from "../protocol.js";
import { type Chosen, remarkAt, type Telling } from "./session.js";

const WIDTHS = { event: 200, row: 120, value: 3000 };
const MOST = { lines: 40, events: 200, endless: 12 };

const stepsOf = (outcome: Outcome<unknown>): number | undefined =>
  "steps" in outcome ? outcome.steps : undefined;

/** What to say in the editor, under the lines that an outcome is about. */
function remarksOn<P>(
  { language }: Bench<P>,
  outcome: Outcome<P>,
  { headline, details, at }: Telling,
): Remark[] {
  const say = (message: string, place = at): Remark[] => (place ? [remarkAt(place, message)] : []);
  if (outcome.verdict === "wrong")
    return say(`It goes wrong here: ${details.slice(0, 2).join("\n") || headline}`);
  if (outcome.verdict !== "diverges") return [];
  const { evidence } = outcome;
  if (evidence.kind === "recurrence")
    return say("The run comes back here in the same state, so it never ends.");
  const invariants = (evidence.invariants ?? []).slice(0, MOST.lines).flatMap(({ at: loop, text }, n) => {
    const place = language.locate?.(loop);
    if (place === undefined || (text === "true" && n > 0)) return [];
    return say(text === "true" ? headline : `Invariant: ${text}`, place);
  });
  return invariants.length > 0 ? invariants : say(headline);
}

export function verdictOn<P>(bench: Bench<P>, chosen: Chosen<P>): FullAnswer {
  const unit = bench.language.step === "goal" ? "goal" : "β-step";
  try {
    const { outcome, by, prover } = decide(bench, chosen.term);
    const telling = chosen.tell(outcome, WIDTHS.value);
    const { output } = outcome;
    return {
      verdict: outcome.verdict,
      detail: telling.headline,
      more: telling.details.slice(0, MOST.lines),
      legend: telling.legend,
      hint: telling.hint,
      steps: stepsOf(outcome),
      unit,
      by: `the ${by} ${prover ? "prover" : "semantics"}`,
      remarks: remarksOn(bench, outcome, telling),
      output: output && {
        events: output.events
          .slice(0, outcome.verdict === "diverges" && !output.complete ? MOST.endless : MOST.events)
          .map((event) => chosen.notation(event, WIDTHS.event)),
        complete: output.complete && output.events.length <= MOST.events,
      },
    };
  } catch (error) {
    if (!isConflictingRules(error)) throw error;
    const [detail = "", ...more] = error.message.split("\n");
    return { verdict: "error", detail, more, legend: [], remarks: [], unit, by: "" };
  }
}

/** Calls `report` with the table each time that it grows. */
export function comparisonOf<P>(bench: Bench<P>, chosen: Chosen<P>, report: (table: Table) => void): Table {
  const { step } = bench.language;
  const semantics = bench.registry.all("semantics").map(({ name }) => name);
  const row = ({ semantics: by, outcome }: Result<P>, decision?: Decision<P>): Answer => {
    if (outcome.verdict === "error") return { verdict: "error", detail: outcome.message, by };
    const show = (term: P): string => chosen.notation(term, WIDTHS.row);
    const detail = summariseOutcome(
      outcome,
      show,
      decision ?? { outcome, by, prover: false, failures: [] },
      step,
    );
    return { verdict: outcome.verdict, detail, steps: stepsOf(outcome), by };
  };
  const finding = ({ name, finding }: Comparison<P>["analyses"][number]): Table["findings"][number] => {
    if ("message" in finding) return [name, finding.message];
    const lines = [finding.summary, ...(finding.details ?? []).slice(0, MOST.lines)];
    return [name, chosen.retell?.(name, finding) ?? lines.join("\n")];
  };
  const [results, findings]: [Answer[], Table["findings"][number][]] = [[], []];
  const comparison = compare(bench, chosen.term, {
    onProgress(progress) {
      if ("result" in progress) results.push(row(progress.result));
      else if ("analysis" in progress) findings.push(finding(progress.analysis));
      else report({ semantics, results, findings, running: progress.running });
    },
  });
  const { agree, disagreements, decision, traces } = comparison;
  return {
    semantics,
    results: comparison.results.map((result) => row(result, decision)),
    findings: traces ? [...findings, ["traces", describeTraces(traces)]] : findings,
    agreement: { agree, lines: [describeAgreement(comparison), ...disagreements] },
  };
}
