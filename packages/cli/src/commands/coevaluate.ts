import { Meter } from "@coeval/core";
import { decide, lambdaCalculus, Workbench } from "@coeval/driver";
import { coevaluate as withEnvironments } from "@coeval/semantics-closures";
import { coevaluate } from "@coeval/semantics-coevaluation";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import type { Action } from "../command.js";
import { Status } from "../errors.js";
import { forEachTerm } from "../lambda/command.js";
import { named, targetOf } from "../lambda/subject.js";
import { indent, say, sayJson } from "../output.js";
import { despite, plain, termField } from "../report.js";

const EXPLANATION_WIDTH = 300;

export function execute(args: Arguments): Action {
  const relation =
    args.choice("semantics", ["coevaluation", "big-step", "closures"]) === "closures"
      ? withEnvironments
      : coevaluate;
  return forEachTerm(args, ({ term, scope }, { json, maxLength }) =>
    Effect.gen(function* () {
      const to = targetOf(args, scope);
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
        const show = named(scope, maxLength);
        const denial = to ? `it does not coevaluate to ${show(to)}` : "it coevaluates to nothing";
        const headline =
          result.answer === "yes"
            ? `: it coevaluates to ${show(result.value)}`
            : answer === "no"
              ? `: ${denial}`
              : "";
        say(`${answer}${headline}`, indent(explain(named(scope, EXPLANATION_WIDTH))));
      }
      return despite(failures, answer === "unknown" ? Status.unknown : Status.answered);
    }),
  );
}
