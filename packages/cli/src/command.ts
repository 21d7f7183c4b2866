import { printable } from "@coeval/core";
import type { Workbench } from "@coeval/driver";
import type * as Effect from "effect/Effect";
import type { Arguments } from "./arguments.js";
import type { Answer, Desk, Reader, Subject } from "./desk.js";
import { type Status, worst } from "./errors.js";
import { readSubjects } from "./input.js";
import { lineWidth, paint, say, stopIfUnread } from "./output.js";
import { maxLengthOf } from "./report.js";
import { clip } from "./table.js";

export type Action<A = Status> = Effect.Effect<A, Error, Workbench>;

/** What a module of `commands/` exports, if it takes any language. */
export interface Command {
  readonly execute: <P, S extends Subject<P>>(args: Arguments, desk: Desk<P, S>) => Status | Promise<Status>;
}

/** What one exports that is written against the driver, and so for λ-terms. */
export interface LambdaCommand {
  readonly execute: (args: Arguments) => Action;
}

/** The start of a term as it was written, on one line. */
function headingOf(text: string): string {
  const width = lineWidth() - 3;
  return clip(printable(text.slice(0, 20 * width).replace(/\s+/g, " ")), width);
}

/** Answers for each program of the input in turn. Where there are several, text output names each. */
export function forEachSubject<S extends Pick<Subject<unknown>, "text" | "sourceLength">>(
  args: Arguments,
  reader: Reader<S>,
  answer: Answer<S>,
  wantsHeadings: (count: number) => boolean = () => true,
): Status {
  const subjects = readSubjects(args, reader);
  const json = args.has("json");
  const headings = wantsHeadings(subjects.length) && subjects.length > 1 && !json;
  const statuses = subjects.map((subject, place) => {
    const maxLength = maxLengthOf(args, subject.sourceLength);
    if (headings) {
      const heading = paint("bold", `> ${headingOf(subject.text)}`);
      say(place > 0 ? `\n${heading}` : heading);
    }
    stopIfUnread();
    return answer(subject, { json, maxLength });
  });
  return worst(statuses);
}
