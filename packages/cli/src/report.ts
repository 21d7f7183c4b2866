import type { Language, Limit, Notation, Outcome, Output, Verdict } from "@coeval/core";
import { counted, type Decision, describeOutcome, type Failure } from "@coeval/workbench";
import type { Arguments } from "./arguments.js";
import type { Subject } from "./desk.js";
import { Status } from "./errors.js";
import { indent, paint, say, sayJson, terminal, warn } from "./output.js";

/** A term no larger than its source is printed whole, and so is its code or its CPS form. */
export const maxLengthOf = (args: Arguments, sourceLength: number): number =>
  args.whole("max-length", 1) ?? (terminal(1) && !args.has("json") ? 2000 : 100_000) + 16 * sourceLength;

/** The plain form, which reads back without any definition. */
export const plain =
  <P>(language: Language<P>, maxLength: number): Notation<P> =>
  (term, width = maxLength) =>
    language.print(term, { maxLength: width }).text;

/** A term under `key`, with `truncated` if it was cut. */
export function termField<P>(
  language: Language<P>,
  key: string,
  term: P,
  maxLength: number,
): Record<string, string | true> {
  const { text, truncated } = language.print(term, { maxLength });
  return truncated ? { [key]: text, truncated } : { [key]: text };
}

function verdictJson<P>(language: Language<P>, outcome: Outcome<P> | Failure, maxLength: number): object {
  const { verdict } = outcome;
  switch (outcome.verdict) {
    case "value":
      return { verdict, ...termField(language, "value", outcome.value, maxLength), steps: outcome.steps };
    case "wrong":
      return {
        verdict,
        ...termField(language, "stuck", outcome.stuck, maxLength),
        cause: outcome.cause,
        explanation: outcome.explain?.(plain(language, maxLength)),
        steps: outcome.steps,
      };
    case "diverges": {
      const { evidence, behaviour } = outcome;
      if (evidence.kind === "argument")
        return {
          verdict,
          evidence: {
            kind: evidence.kind,
            summary: evidence.summary,
            explanation: evidence.explain?.(plain(language, maxLength)),
          },
          behaviour,
        };
      const { kind, call, first, again } = evidence;
      return {
        verdict,
        evidence: { kind, ...termField(language, "call", call, maxLength), first, again },
        behaviour,
      };
    }
    case "unknown":
      return { verdict, reason: outcome.reason, steps: outcome.steps };
    case "error":
      return { verdict, error: outcome.message };
  }
}

/** `outputComplete` is false if more events may follow those in `output`. */
function outputJson<P>(language: Language<P>, { events, complete }: Output<P>, maxLength: number): object {
  const printed = events.map((event) => language.print(event, { maxLength }));
  const truncated = printed.some((each) => each.truncated);
  return {
    output: printed.map(({ text }) => text),
    outputComplete: complete,
    ...(truncated && { truncated }),
  };
}

export const outcomeJson = <P>(
  language: Language<P>,
  outcome: Outcome<P> | Failure,
  maxLength: number,
): object => ({
  ...verdictJson(language, outcome, maxLength),
  ...("output" in outcome && outcome.output && outputJson(language, outcome.output, maxLength)),
});

const COLOURS = {
  value: "green",
  wrong: "red",
  diverges: "magenta",
  unknown: "yellow",
  error: "red",
} as const;

export const paintVerdict = (verdict: Verdict | "error"): string => paint(COLOURS[verdict], verdict);

export const stepsOf = <P>(outcome: Outcome<P> | Failure): number | undefined =>
  "steps" in outcome ? outcome.steps : undefined;

/** The status of an answer that was found though these plugins failed on the way. Each is reported. */
export function despite(failures: readonly string[], status: Status): Status {
  failures.forEach(warn);
  return failures.length > 0 ? Status.rejected : status;
}

export const statusOf = <P>({ outcome, failures }: Decision<P>): Status => {
  if (failures.length > 0) return Status.rejected;
  return outcome.verdict === "unknown" ? Status.unknown : Status.answered;
};

/** Writes any warning on an outcome to standard error, and returns it. */
export function warnOn<P>(outcome: Outcome<P>, subject: Subject<P>): string | undefined {
  const warning = subject.warning?.(outcome);
  if (warning) warn(`warning: ${warning}`);
  return warning;
}

/** Where a run went wrong, and any advice. */
function pointAt<P>(outcome: Outcome<P>, subject: Subject<P>): string[] {
  const at = subject.locate(outcome);
  const hint = subject.hint(outcome);
  const warning = warnOn(outcome, subject);
  return [
    ...(at ? [`at ${at.file}:${at.line}:${at.column}`, at.excerpt] : []),
    ...(hint && hint !== warning ? [`hint: ${hint}`] : []),
  ];
}

/** Of an output that may go on, text shows only this many events. */
const START_OF_OUTPUT = 20;

/** The events on one line, if there are any. */
function outputText<P>(language: Language<P>, { output }: Outcome<P>, maxLength: number): string[] {
  if (output === undefined || output.events.length === 0) return [];
  const shown: string[] = [];
  let room = maxLength;
  for (const event of output.complete ? output.events : output.events.slice(0, START_OF_OUTPUT)) {
    if (room <= 0) break;
    const { text } = language.print(event, { maxLength: room });
    room -= text.length + 2;
    shown.push(text);
  }
  const whole = output.complete && shown.length === output.events.length;
  return [`output: ${shown.join(", ")}${whole ? "" : ", … (`coeval trace` lists every event)"}`];
}

/** The verdict and what it carries; then, indented, the steps, who decided, and any further `notes`. */
export function decisionText<P>(
  language: Language<P>,
  { outcome, by, prover }: Decision<P>,
  subject: Subject<P>,
  maxLength: number,
  notes: readonly string[] = [],
): string {
  const isCut = outcome.verdict === "value" && language.print(outcome.value, { maxLength }).truncated;
  const show = outcome.verdict === "value" ? plain(language, maxLength) : subject.named(maxLength);
  const [headline, ...more] =
    subject.voice?.tell(outcome, maxLength) ?? describeOutcome(outcome, show, language.step).split("\n");
  const steps = stepsOf(outcome);
  const details = [
    ...more,
    ...notes,
    ...(isCut && [headline, ...more].some((line) => line?.endsWith("…"))
      ? [`truncated at ${counted(maxLength, "character")}; see --max-length`]
      : []),
    ...pointAt(outcome, subject),
    ...outputText(language, outcome, maxLength),
    paint(
      "dim",
      `${steps === undefined ? "" : `${counted(steps, "step")}, `}by ${prover ? `the ${by} prover` : by}`,
    ),
  ];
  return [`${paintVerdict(outcome.verdict)}: ${headline}`, ...details.map(indent)].join("\n");
}

/** For a command that met a limit before it had anything to show. */
export function reportLimit(reason: Limit, json: boolean, fields: object): Status {
  if (json) sayJson({ ...fields, reason });
  else say(`${paintVerdict("unknown")}: ${describeOutcome({ verdict: "unknown", reason }, () => "")}`);
  return Status.unknown;
}
