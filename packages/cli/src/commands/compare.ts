import { type Language, printable } from "@coeval/core";
import {
  type CompareOptions,
  type Comparison,
  compare,
  type Decision,
  describeAgreement,
  describeTraces,
  grouped,
  type Result,
  summariseOutcome,
} from "@coeval/workbench";
import type { Arguments } from "../arguments.js";
import { forEachSubject } from "../command.js";
import type { Answer, Desk, Subject } from "../desk.js";
import { Status } from "../errors.js";
import { indent, lineWidth, paint, say, sayJson, warn } from "../output.js";
import { decisionText, outcomeJson, paintVerdict, plain, statusOf, stepsOf } from "../report.js";
import { clip, table } from "../table.js";

const TABLE_MARGIN = 42;

function resultRow<P>(
  language: Language<P>,
  { semantics, outcome }: Result<P>,
  decision: Decision<P>,
): string[] {
  const room = Math.max(20, lineWidth() - TABLE_MARGIN);
  const steps = stepsOf(outcome);
  const detail =
    outcome.verdict === "error"
      ? outcome.message
      : summariseOutcome(outcome, plain(language, room), decision, language.step);
  return [
    semantics,
    paintVerdict(outcome.verdict),
    steps === undefined ? "-" : grouped(steps),
    clip(printable(detail), room),
  ];
}

function conclusion<P>(
  language: Language<P>,
  comparison: Comparison<P>,
  subject: Subject<P>,
  maxLength: number,
): string[] {
  const agreement = describeAgreement(comparison);
  return comparison.agree
    ? [agreement, decisionText(language, comparison.decision, subject, maxLength)]
    : [paint("red", agreement), ...comparison.disagreements.map(indent)];
}

function comparisonText<P>(
  language: Language<P>,
  comparison: Comparison<P>,
  subject: Subject<P>,
  maxLength: number,
): string {
  const { results, analyses, traces, source } = comparison;
  const findings = analyses.map(({ name, finding }) => [
    name,
    clip(printable("message" in finding ? finding.message : finding.summary), lineWidth() - 16),
  ]);
  if (traces) findings.push(["traces", describeTraces(traces)]);
  const rows = [...(source ? [{ semantics: "(source)", outcome: source.outcome }] : []), ...results].map(
    (result) => resultRow(language, result, comparison.decision),
  );
  return [
    table(["semantics", "verdict", "steps", "detail"], rows, [2]),
    ...(findings.length > 0 ? [table([], findings)] : []),
    conclusion(language, comparison, subject, maxLength).join("\n"),
  ].join("\n\n");
}

function comparisonJson<P>(
  language: Language<P>,
  { agree, decision, results, disagreements, analyses, traces, source }: Comparison<P>,
  maxLength: number,
): object {
  const findings = analyses.map(({ name, finding }) => [
    name,
    "message" in finding
      ? { error: finding.message }
      : { answer: finding.answer, summary: finding.summary, ...finding.fields },
  ]);
  const overall = outcomeJson(language, decision.outcome, maxLength);
  // Values that agree are equal up to renaming, so one print of what may be a large term does for all.
  const fieldsOf = (outcome: Result<P>["outcome"]): object =>
    agree && outcome.verdict === "value"
      ? { ...overall, steps: outcome.steps }
      : outcomeJson(language, outcome, maxLength);
  return {
    agree,
    ...overall,
    by: decision.by,
    results: results.map(({ semantics, outcome }) => ({ semantics, ...fieldsOf(outcome) })),
    disagreements,
    analyses: Object.fromEntries(findings),
    traces,
    source: source && outcomeJson(language, source.outcome, maxLength),
  };
}

export const answer =
  <P, S extends Subject<P>>({ bench }: Desk<P, S>, options: CompareOptions<P>): Answer<S> =>
  (subject, { json, maxLength }) => {
    const { language } = bench;
    const comparison = compare(bench, subject.term, options);
    if (json) sayJson(comparisonJson(language, comparison, maxLength));
    else say(comparisonText(language, comparison, subject, maxLength));
    comparison.failures.forEach(warn);
    return comparison.agree
      ? statusOf({ ...comparison.decision, failures: comparison.failures })
      : Status.rejected;
  };

export function execute<P, S extends Subject<P>>(args: Arguments, desk: Desk<P, S>): Status {
  const options = { semantics: args.list("semantics"), via: args.list("via") };
  return forEachSubject(args, desk.reader(), answer(desk, options));
}
