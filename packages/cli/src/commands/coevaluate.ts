import { Meter } from "@coeval/core";
import { decide, lambdaCalculus, Workbench } from "@coeval/driver";
import { Names } from "@coeval/notation";
import { coevaluate as withEnvironments } from "@coeval/semantics-closures";
import { coevaluate } from "@coeval/semantics-coevaluation";
import type { Term } from "@coeval/syntax";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import type { Action } from "../command.js";
import type { View } from "../desk.js";
import { Status } from "../errors.js";
import { forEachTerm } from "../lambda/command.js";
import { type LambdaSubject, targetOf } from "../lambda/subject.js";
import { legendOf } from "../lambda/voice.js";
import { indent, say, sayJson } from "../output.js";
import { despite, plain, termField } from "../report.js";

const EXPLANATION_WIDTH = 300;

export const answer = (
  { term, scope }: LambdaSubject,
  { json, maxLength }: View,
  to?: Term,
  relation = coevaluate,
): Action =>
  Effect.gen(function* () {
    const { budget, host } = yield* Workbench;
    const { outcome, failures } = yield* decide(term);
    const result = relation(term, new Meter(budget, host), { to, known: outcome });
    const { answer, explain } = result;
    if (json) {
      const found = result.answer === "yes" && {
        ...termField(lambdaCalculus, "value", result.value, maxLength),
        general: result.general,
      };
      sayJson({
        coevaluates: answer,
        ...found,
        explanation: explain(plain(lambdaCalculus, EXPLANATION_WIDTH)),
      });
    } else {
      const names = new Names(term, scope);
      const show = names.notation(maxLength);
      const denial = to ? `it does not coevaluate to ${show(to)}` : "it coevaluates to nothing";
      const headline =
        result.answer === "yes"
          ? `: it coevaluates to ${show(result.value)}`
          : answer === "no"
            ? `: ${denial}`
            : "";
      say(
        `${answer}${headline}`,
        ...[explain(names.notation(EXPLANATION_WIDTH)), ...legendOf(names)].map(indent),
      );
    }
    return despite(failures, answer === "unknown" ? Status.unknown : Status.answered);
  });

export function execute(args: Arguments): Action {
  const relation =
    args.choice("semantics", ["coevaluation", "big-step", "closures"]) === "closures"
      ? withEnvironments
      : coevaluate;
  return forEachTerm(args, (subject, view) => answer(subject, view, targetOf(args, subject.scope), relation));
}
