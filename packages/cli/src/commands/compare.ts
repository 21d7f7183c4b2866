import { type CompareOptions, type Comparison, compare, type Decision, type Result } from "@coeval/driver";
import { describeAgreement, describeTraces, grouped, summariseOutcome } from "@coeval/driver/internal";
import { printable } from "@coeval/syntax";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import { type Action, forEachSubject, type View } from "../command.js";
import { Status } from "../errors.js";
import type { Subject } from "../input.js";
import { indent, lineWidth, paint, say, sayJson, warn } from "../output.js";
import { decisionText, outcomeJson, paintVerdict, plain, statusOf, stepsOf } from "../report.js";
import { clip, table } from "../table.js";

const TABLE_MARGIN = 42;

function resultRow({ semantics, outcome }: Result, decision: Decision): string[] {
  const room = Math.max(20, lineWidth() - TABLE_MARGIN);
  const steps = stepsOf(outcome);
  const detail =
    outcome.verdict === "error" ? outcome.message : summariseOutcome(outcome, plain(room), decision);
  return [
    semantics,
    paintVerdict(outcome.verdict),
    steps === undefined ? "-" : grouped(steps),
    clip(printable(detail), room),
  ];
}

function conclusion(comparison: Comparison, subject: Subject, maxLength: number): string[] {
  const agreement = describeAgreement(comparison);
  return comparison.agree
    ? [agreement, decisionText(comparison.decision, subject, maxLength)]
    : [paint("red", agreement), ...comparison.disagreements.map(indent)];
}

function comparisonText(comparison: Comparison, subject: Subject, maxLength: number): string {
  const { results, analyses, traces, source } = comparison;
  const findings = analyses.map(({ name, finding }) => [
    name,
    clip(printable("message" in finding ? finding.message : finding.summary), lineWidth() - 16),
  ]);
  if (traces) findings.push(["traces", describeTraces(traces)]);
  const rows = [...(source ? [{ semantics: "(source)", outcome: source.outcome }] : []), ...results].map(
    (result) => resultRow(result, comparison.decision),
  );
  return [
    table(["semantics", "verdict", "steps", "detail"], rows, [2]),
    ...(findings.length > 0 ? [table([], findings)] : []),
    conclusion(comparison, subject, maxLength).join("\n"),
  ].join("\n\n");
}

function comparisonJson(
  { agree, decision, results, disagreements, analyses, traces, source }: Comparison,
  maxLength: number,
): object {
  const findings = analyses.map(({ name, finding }) => [
    name,
    "message" in finding
      ? { error: finding.message }
      : { answer: finding.answer, summary: finding.summary, ...finding.fields },
  ]);
  const overall = outcomeJson(decision.outcome, maxLength);
  // Values that agree are equal up to renaming, so one print of what may be a large term does for all.
  const fieldsOf = (outcome: Result["outcome"]): object =>
    agree && outcome.verdict === "value"
      ? { ...overall, steps: outcome.steps }
      : outcomeJson(outcome, maxLength);
  return {
    agree,
    ...overall,
    by: decision.by,
    results: results.map(({ semantics, outcome }) => ({ semantics, ...fieldsOf(outcome) })),
    disagreements,
    analyses: Object.fromEntries(findings),
    traces,
    source: source && outcomeJson(source.outcome, maxLength),
  };
}

export const answer = (subject: Subject, { json, maxLength }: View, options: CompareOptions): Action =>
  Effect.map(compare(subject.term, options), (comparison) => {
    if (json) sayJson(comparisonJson(comparison, maxLength));
    else say(comparisonText(comparison, subject, maxLength));
    comparison.failures.forEach(warn);
    return comparison.agree
      ? statusOf({ ...comparison.decision, failures: comparison.failures })
      : Status.rejected;
  });

export function execute(args: Arguments): Action {
  const options = { semantics: args.list("semantics"), via: args.list("via") };
  return forEachSubject(args, (subject, view) => answer(subject, view, options));
}
