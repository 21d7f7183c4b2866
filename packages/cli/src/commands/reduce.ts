import { type Answer, Meter } from "@coeval/core";
import { decide, Workbench } from "@coeval/driver";
import { coreduces, reducesForever, reducesSafely, reducesTo } from "@coeval/semantics-small-step";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import type { Action } from "../command.js";
import { Status } from "../errors.js";
import { forEachTerm } from "../lambda/command.js";
import { targetOf } from "../lambda/subject.js";
import { say, sayJson } from "../output.js";
import { despite } from "../report.js";
import { table } from "../table.js";

export const execute = (args: Arguments): Action =>
  forEachTerm(args, ({ term, scope }, { json }) =>
    Effect.gen(function* () {
      const target = targetOf(args, scope);
      const { budget, host } = yield* Workbench;
      const { outcome, failures } = yield* decide(term);
      const meter = new Meter(budget, host);
      const rows: [key: string, question: string, answer: Answer][] = [
        ["infinite", "reduces for ever (→∞)", reducesForever(term, meter, outcome)],
        ["safe", "reduces safely (→safe)", reducesSafely(term, meter, outcome)],
      ];
      if (target) {
        rows.push(["reduces", "reduces to the target (→*)", reducesTo(term, target, meter, outcome)]);
        rows.push(["coreduces", "coreduces to the target (→co*)", coreduces(term, target, meter, outcome)]);
      }
      if (json) sayJson(Object.fromEntries(rows.map(([key, , answer]) => [key, answer])));
      else
        say(
          table(
            [],
            rows.map(([, question, answer]) => [question, answer]),
          ),
        );
      const isOpen = rows.some(([, , answer]) => answer === "unknown");
      return despite(failures, isOpen ? Status.unknown : Status.answered);
    }),
  );
