import type { Limit, Notation, Outcome, Verdict } from "@coeval/core";
import { type Decision, describeOutcome, type Failure } from "@coeval/driver";
import { counted, hintOf } from "@coeval/driver/internal";
import { abbreviator, print, printTerm, type Scope, type Term } from "@coeval/syntax";
import type { Arguments } from "./arguments.js";
import { Status } from "./errors.js";
import type { Subject } from "./input.js";
import { indent, paint, say, sayJson, terminal } from "./output.js";

/** A term no larger than its source is printed whole, and so is its code or its CPS form. */
export const maxLengthOf = (args: Arguments, scope: Scope): number =>
  args.whole("max-length", 1) ?? (terminal(1) && !args.has("json") ? 2000 : 100_000) + 16 * scope.nextPlace;

/** The plain form, which reads back without any definition. */
export const plain =
  (maxLength: number): Notation<Term> =>
  (term, width = maxLength) =>
    print(term, { maxLength: width });

const abbreviators = new WeakMap<Scope, (term: Term) => string | undefined>();

export function abbreviatorOf(scope: Scope): (term: Term) => string | undefined {
  const abbreviate = abbreviators.get(scope) ?? abbreviator(scope.abbreviations());
  abbreviators.set(scope, abbreviate);
  return abbreviate;
}

/** With the user's definitions as names. */
export const named =
  (scope: Scope, maxLength: number, greek = false): Notation<Term> =>
  (term, width = maxLength) =>
    print(term, { maxLength: width, greek, abbreviate: abbreviatorOf(scope) });

/** A term under `key`, with `truncated` if it was cut. */
export function termField(key: string, term: Term, maxLength: number): Record<string, string | true> {
  const { text, truncated } = printTerm(term, { maxLength });
  return truncated ? { [key]: text, truncated } : { [key]: text };
}

export function outcomeJson(outcome: Outcome<Term> | Failure, maxLength: number): object {
  const { verdict } = outcome;
  switch (outcome.verdict) {
    case "value":
      return { verdict, ...termField("value", outcome.value, maxLength), steps: outcome.steps };
    case "wrong":
      return {
        verdict,
        ...termField("stuck", outcome.stuck, maxLength),
        cause: outcome.cause,
        steps: outcome.steps,
      };
    case "diverges": {
      const { evidence } = outcome;
      if (evidence.kind === "argument")
        return {
          verdict,
          evidence: {
            kind: evidence.kind,
            summary: evidence.summary,
            explanation: evidence.explain?.(plain(maxLength)),
          },
        };
      const { kind, call, first, again } = evidence;
      return { verdict, evidence: { kind, ...termField("call", call, maxLength), first, again } };
    }
    case "unknown":
      return { verdict, reason: outcome.reason, steps: outcome.steps };
    case "error":
      return { verdict, error: outcome.message };
  }
}

const COLOURS = {
  value: "green",
  wrong: "red",
  diverges: "magenta",
  unknown: "yellow",
  error: "red",
} as const;

export const paintVerdict = (verdict: Verdict | "error"): string => paint(COLOURS[verdict], verdict);

export const stepsOf = (outcome: Outcome<Term> | Failure): number | undefined =>
  "steps" in outcome ? outcome.steps : undefined;

export const statusOf = ({ outcome, failures }: Decision): Status => {
  if (failures.length > 0) return Status.rejected;
  return outcome.verdict === "unknown" ? Status.unknown : Status.answered;
};

/** Where a run went wrong, and any advice. */
function pointAt(outcome: Outcome<Term>, subject: Subject): string[] {
  const at =
    outcome.verdict === "wrong" && "at" in outcome.stuck ? subject.scope.locate(outcome.stuck.at) : undefined;
  const hint = hintOf(outcome, subject.term, subject.scope);
  return [
    ...(at ? [`at ${at.file}:${at.line}:${at.column}`, at.excerpt] : []),
    ...(hint ? [`hint: ${hint}`] : []),
  ];
}

/** The verdict and what it carries; then, indented, the steps, who decided, and any further `notes`. */
export function decisionText(
  { outcome, by, prover }: Decision,
  subject: Subject,
  maxLength: number,
  notes: readonly string[] = [],
): string {
  const isCut = outcome.verdict === "value" && printTerm(outcome.value, { maxLength }).truncated;
  const show = outcome.verdict === "value" ? plain(maxLength) : named(subject.scope, maxLength);
  const [headline, ...more] = describeOutcome(outcome, show).split("\n");
  const steps = stepsOf(outcome);
  const details = [
    ...more,
    ...notes,
    ...(isCut ? [`truncated at ${counted(maxLength, "character")}; see --max-length`] : []),
    ...pointAt(outcome, subject),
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
