import type { Workbench } from "@coeval/driver";
import { printable } from "@coeval/syntax";
import * as Effect from "effect/Effect";
import type { Arguments } from "./arguments.js";
import { type Status, worst } from "./errors.js";
import { readSubjects, type Subject } from "./input.js";
import { lineWidth, paint, say, stopIfUnread } from "./output.js";
import { maxLengthOf } from "./report.js";
import { clip } from "./table.js";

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

/** The start of a term as it was written, on one line. */
function headingOf({ text }: Subject): string {
  const width = lineWidth() - 3;
  return clip(printable(text.slice(0, 20 * width).replace(/\s+/g, " ")), width);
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
          const heading = paint("bold", `> ${headingOf(subject)}`);
          say(place > 0 ? `\n${heading}` : heading);
        }
        stopIfUnread();
        return answer(subject, { json, maxLength });
      }),
    );
    return Effect.map(answers, worst);
  });
}
