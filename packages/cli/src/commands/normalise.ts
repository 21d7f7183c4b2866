import { Meter } from "@coeval/core";
import { type Bench, lambdaCalculus, Workbench } from "@coeval/driver";
import { type Normalised, normalise, sameNormalForm } from "@coeval/normalise";
import { describeReadings, Names, readingsOfNormalForm } from "@coeval/notation";
import { fun, hintFor, printTerm, type Term } from "@coeval/syntax";
import { counted, describeOutcome } from "@coeval/workbench";
import type { Arguments } from "../arguments.js";
import { type Action, forEachSubject } from "../command.js";
import type { Answer } from "../desk.js";
import { Status } from "../errors.js";
import { type LambdaSubject, lambdaReader, targetOf } from "../lambda/subject.js";
import { indent, paint, say, sayJson, warn } from "../output.js";
import { termField } from "../report.js";

const resultJson = (result: Normalised, maxLength: number): object =>
  result.verdict === "value"
    ? { ...result, ...termField(lambdaCalculus, "value", result.value, maxLength) }
    : result;

function resultText(title: string, result: Normalised, subject: LambdaSubject, maxLength: number): string {
  if (result.verdict === "unknown") {
    const note = result.repeats
      ? "the reduction goes round in a circle, so no fuel would be enough"
      : "some terms, such as a recursive function without its arguments, have no normal form";
    return `${title}: ${paint("yellow", "unknown")}: ${describeOutcome(result, () => "")}\n${indent(note)}`;
  }
  const { text, truncated } = printTerm(result.value, { maxLength });
  const readings = describeReadings(readingsOfNormalForm(result.value));
  const details = [
    ...(readings ? [text] : []),
    ...(truncated ? [`truncated at ${counted(maxLength, "character")}; see --max-length`] : []),
    ...new Names(subject.term, subject.scope).sameAs(result.value),
    ...(result.steps === undefined ? [] : [paint("dim", `${counted(result.steps, "step")} by normal order`)]),
  ];
  return [`${paint("green", title)}: ${readings || text}`, ...details.map(indent)].join("\n");
}

/** Advice if the normal form has a name or a constant that was probably not meant to stay. */
function warnOn(result: Normalised, { term, scope }: LambdaSubject): void {
  // Under a λ any term is a value, and gets the advice that a value does.
  const hint = result.verdict === "value" ? hintFor(fun("_", result.value), term, scope) : undefined;
  if (hint) warn(`warning: ${hint}`);
}

const VERDICTS = {
  yes: "yes: they have the same normal form",
  no: "no: their normal forms differ",
  unknown: "unknown: a limit was reached",
};

export const answer =
  ({ budget, host }: Bench, target?: (subject: LambdaSubject) => Term | undefined): Answer<LambdaSubject> =>
  (subject, { json, maxLength }) => {
    const to = target?.(subject);
    const result = normalise(subject.term, new Meter(budget, host));
    const other = to && normalise(to, new Meter(budget, host));
    const same = other && sameNormalForm(result, other);
    warnOn(result, subject);
    if (json)
      sayJson({ ...resultJson(result, maxLength), same, target: other && resultJson(other, maxLength) });
    else {
      const own = resultText("normal form", result, subject, maxLength);
      const targets = other && same !== "yes" ? [resultText("the target's", other, subject, maxLength)] : [];
      say(...(same ? [VERDICTS[same]] : []), own, ...targets);
    }
    return result.verdict === "unknown" || same === "unknown" ? Status.unknown : Status.answered;
  };

export const execute = (args: Arguments): Action =>
  Workbench.useSync((bench) =>
    forEachSubject(
      args,
      lambdaReader(args),
      answer(bench, ({ scope }) => targetOf(args, scope)),
    ),
  );
