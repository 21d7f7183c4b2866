import { type Bench, Workbench } from "@coeval/driver";
import * as Effect from "effect/Effect";
import * as coevaluate from "../commands/coevaluate.js";
import * as compile from "../commands/compile.js";
import * as normalise from "../commands/normalise.js";
import type { Answer } from "../desk.js";
import type { LambdaSubject } from "./subject.js";

/** The REPL's commands that only λ-terms have. */
export const extraAnswers = (bench: Bench): ReadonlyMap<string, Answer<LambdaSubject>> =>
  new Map<string, Answer<LambdaSubject>>([
    [":normalise", normalise.answer(bench)],
    [
      ":coevaluate",
      (subject, view) =>
        Effect.runSync(Effect.provideService(coevaluate.answer(subject, view), Workbench, bench)),
    ],
    [
      ":compile",
      (subject, view) => compile.answer(bench, subject, view, { nop: false, run: false, take: undefined }),
    ],
  ]);
