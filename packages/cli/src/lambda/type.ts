import { Meter, withinLimits } from "@coeval/core";
import type { Bench } from "@coeval/driver";
import { describeAt } from "@coeval/syntax";
import {
  explainFault,
  isInstance,
  principalType,
  printType,
  readType,
  type Type,
  type TypeFault,
  warningOnType,
} from "@coeval/types";
import type { Answer, View } from "../desk.js";
import { Status } from "../errors.js";
import { say, sayJson, warn } from "../output.js";
import { reportLimit } from "../report.js";
import { clip } from "../table.js";
import type { LambdaSubject } from "./subject.js";

function reportFault(
  fault: TypeFault,
  meter: Meter,
  { term, at, scope }: LambdaSubject,
  json: boolean,
  checking: boolean,
): void {
  const { message: error, at: use, hint } = explainFault(fault, term, scope, meter);
  const location = scope.locate(use) ?? scope.locate(at);
  const { file, line, column } = location ?? {};
  if (json) sayJson({ typable: false, ...(checking && { holds: false }), error, file, line, column, hint });
  else
    say(
      location ? describeAt(location, `type error: ${error}`) : `type error: ${error}`,
      ...(hint ? [`hint: ${hint}`] : []),
    );
}

function infer(
  { budget, host }: Bench,
  subject: LambdaSubject,
  { json, maxLength }: View,
  written: Type | undefined,
): Status {
  const typing = withinLimits(
    () => principalType(subject.term, new Meter(budget, host)),
    (limit) => limit,
  );
  if (typeof typing === "string") return reportLimit(typing, json, { typable: null });
  if (!typing.typable) {
    reportFault(typing.fault, new Meter(budget, host), subject, json, written !== undefined);
    return Status.rejected;
  }
  const whole = printType(typing.type);
  const type = clip(whole, maxLength);
  const holds = written && isInstance(written, typing.type);
  const location = holds === false ? subject.scope.locate(subject.at) : undefined;
  if (json) sayJson({ typable: true, type, ...(type !== whole && { truncated: true }), holds });
  else if (written && location)
    say(
      describeAt(
        location,
        `type error: ${clip(printType(written), maxLength)} is not an instance of the principal type, ${type}`,
      ),
    );
  else say(holds ? `holds: the principal type is ${type}` : type);
  return holds === false ? Status.rejected : Status.answered;
}

/** Infers each term's principal type, and tests the type that `check` spells against it. */
export function typing(bench: Bench, check?: string): Answer<LambdaSubject> {
  const written = check === undefined ? undefined : readType(check, "--check");
  const warning = check && warningOnType(check);
  if (warning) warn(`warning: ${warning}`);
  return (subject, view) => infer(bench, subject, view, written);
}
