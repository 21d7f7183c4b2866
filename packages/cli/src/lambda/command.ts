import { type Bench, Workbench } from "@coeval/driver";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import { type Action, forEachSubject } from "../command.js";
import type { View } from "../desk.js";
import type { Status } from "../errors.js";
import { type LambdaSubject, lambdaReader } from "./subject.js";

export const perform = (action: Action, bench: Bench): Promise<Status> =>
  Effect.runPromise(Effect.provideService(action, Workbench, bench));

/** `forEachSubject`, for a command that only λ-terms have. */
export const forEachTerm = (
  args: Arguments,
  answer: (subject: LambdaSubject, view: View) => Action,
): Action =>
  Workbench.useSync((bench) =>
    forEachSubject(args, lambdaReader(args), (subject, view) =>
      Effect.runSync(Effect.provideService(answer(subject, view), Workbench, bench)),
    ),
  );
