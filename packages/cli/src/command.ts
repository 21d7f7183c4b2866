import type { Workbench } from "@coeval/driver";
import * as Effect from "effect/Effect";
import type { Arguments } from "./arguments.js";
import { type Status, worst } from "./errors.js";
import { readSubjects, type Subject } from "./input.js";
import { lineWidth, paint, say } from "./output.js";
import { maxLengthOf, named } from "./report.js";

export type Action<A = Status> = Effect.Effect<A, Error, Workbench>;

/** What each module of `commands/` exports. */
export interface Command {
  readonly execute: (args: Arguments) => Action;
}

/** How to answer for one term. */
export interface View {
  readonly json: boolean;
  readonly maxLength: number;
}

/** Answers for each term of the input in turn. Where there are several, text output names each. */
export function forEachSubject(
  args: Arguments,
  answer: (subject: Subject, view: View) => Action,
  wantsHeadings: (count: number) => boolean = () => true,
): Action {
  return Effect.suspend(() => {
    const subjects = readSubjects(args);
    const json = args.has("json");
    const headings = wantsHeadings(subjects.length) && subjects.length > 1 && !json;
    const answers = Effect.forEach(subjects, (subject, place) =>
      Effect.suspend(() => {
        const maxLength = maxLengthOf(args, subject.scope);
        if (headings) {
          const heading = paint("bold", `> ${named(subject.scope, lineWidth() - 3)(subject.term)}`);
          say(place > 0 ? `\n${heading}` : heading);
        }
        return answer(subject, { json, maxLength });
      }),
    );
    return Effect.map(answers, worst);
  });
}
