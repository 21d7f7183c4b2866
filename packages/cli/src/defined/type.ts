import { describeAt, type Finding, printable } from "@coeval/core";
import { type Bench, guarded, meterOf } from "@coeval/workbench";
import type { Answer, Subject, View } from "../desk.js";
import { Status, UsageError } from "../errors.js";
import { indent, paint, say, sayJson } from "../output.js";
import { reportLimit } from "../report.js";
import { clip } from "../table.js";

/** The name of the analysis that gives types, and of its proof system. */
export const TYPE = "type";

function report({ answer, summary, details = [], location }: Finding, { json, maxLength }: View): Status {
  if (answer === "yes") {
    const type = clip(summary, maxLength);
    if (json) sayJson({ typable: true, type, ...(type !== summary && { truncated: true }) });
    else say(printable(type));
    return Status.answered;
  }
  if (answer === "unknown") {
    if (json) sayJson({ typable: null, error: summary });
    else say(`${paint("yellow", "unknown")}: ${printable(summary)}`);
    return Status.unknown;
  }
  const { file, line, column } = location ?? {};
  const headline = `type error: ${printable(summary)}`;
  if (json) sayJson({ typable: false, error: summary, explanation: details, file, line, column });
  else say(location ? describeAt(location, headline) : headline, ...details.map(printable).map(indent));
  return Status.rejected;
}

/** Answers with the language's analysis named `type`. The program is not run. */
export function typing<P>(bench: Bench<P>): Answer<Subject<P>> {
  const analysis = bench.registry.all("analyses").find(({ name }) => name === TYPE);
  if (analysis === undefined)
    throw new UsageError(
      `the language ${bench.language.name} has no types: its rules declare no \`analysis type\``,
    );
  return ({ term }, view) => {
    const finding = guarded(
      `analysis "${TYPE}"`,
      () => analysis.analyse(term, meterOf(bench), { verdict: "unknown", reason: "fuel" }),
      (limit) => limit,
    );
    return typeof finding === "string"
      ? reportLimit(finding, view.json, { typable: null })
      : report(finding, view);
  };
}
