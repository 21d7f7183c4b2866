import { type Limit, withinLimits } from "@coeval/core";
import { describeOutcome, trace } from "@coeval/driver";
import { counted } from "@coeval/driver/internal";
import { step } from "@coeval/semantics-small-step";
import { isValue, print, printTerm, type Term } from "@coeval/syntax";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import { type Action, forEachSubject, type View } from "../command.js";
import { Status } from "../errors.js";
import type { Subject } from "../input.js";
import { letReaderStop, paint, say, terminal, usesColour, warn, write } from "../output.js";
import { abbreviatorOf, named } from "../report.js";

export interface TraceOptions {
  readonly semantics?: string;
  readonly take?: number;
  readonly allParentheses?: boolean;
}

/** Without --take. Text into a pipe goes on until the reader or a limit stops it. */
const TAKE = { terminal: 200, json: 10_000 };

interface Ending {
  readonly count: number;
  readonly last: Term | undefined;
  readonly stopped: "complete" | "taken" | Limit;
}

/** Hands over each term as it comes, and keeps only the last. */
function stream(terms: Iterable<Term>, take: number, each: (term: Term, place: number) => void): Ending {
  let count = 0;
  let last: Term | undefined;
  const stopped = withinLimits(
    (): Ending["stopped"] => {
      for (const term of terms) {
        if (count === take) return "taken";
        each(term, count++);
        last = term;
      }
      return "complete";
    },
    (limit) => limit,
  );
  return { count, last, stopped };
}

function asJson(terms: Iterable<Term>, take: number, maxLength: number): Ending {
  let truncated = false;
  write('{"trace":[');
  const ending = stream(terms, take, (term, place) => {
    const printed = printTerm(term, { maxLength });
    truncated ||= printed.truncated;
    write(`${place > 0 ? "," : ""}${JSON.stringify(printed.text)}`);
  });
  const { stopped } = ending;
  const reason = stopped === "complete" || stopped === "taken" ? undefined : stopped;
  say(
    `],${JSON.stringify({ complete: stopped === "complete", reason, truncated: truncated || undefined }).slice(1)}`,
  );
  return ending;
}

function asText(
  terms: Iterable<Term>,
  take: number,
  maxLength: number,
  { term, scope }: Subject,
  allParentheses?: boolean,
): Ending {
  const markRedex = usesColour() ? (["\x1b[4;33m", "\x1b[0m"] as const) : (["[", "]"] as const);
  const options = { maxLength, markRedex, allParentheses, abbreviate: abbreviatorOf(scope) };
  // A cut print may have lost the code that ends the colour.
  const reset = usesColour() ? markRedex[1] : "";
  const ending = stream(terms, take, (item, place) =>
    say(`${paint("dim", String(place + 1).padStart(4))}  ${print(item, options)}${reset}`),
  );
  const { count, last, stopped } = ending;
  if (stopped === "complete") {
    const final = (last && step(last)) ?? term;
    say(
      `${isValue(final) ? "value" : "stuck"} after ${counted(count, "step")}: ${named(scope, maxLength)(final)}`,
    );
  } else if (stopped === "taken")
    warn(`the trace goes on after these ${counted(count, "term")}; see coeval trace --take`);
  else warn(`the trace was stopped: ${describeOutcome({ verdict: "unknown", reason: stopped }, () => "")}`);
  return ending;
}

export const answer = (
  subject: Subject,
  { json, maxLength }: View,
  { semantics, take, allParentheses }: TraceOptions,
): Action =>
  Effect.map(trace(subject.term, semantics), (terms) => {
    const { stopped } = json
      ? asJson(terms, take ?? TAKE.json, maxLength)
      : asText(terms, take ?? (terminal(1) ? TAKE.terminal : Infinity), maxLength, subject, allParentheses);
    return stopped === "complete" || stopped === "taken" ? Status.answered : Status.unknown;
  });

export function execute(args: Arguments): Action {
  const options = {
    semantics: args.text("semantics"),
    take: args.whole("take"),
    allParentheses: args.has("parentheses"),
  };
  letReaderStop();
  return forEachSubject(args, (subject, view) => answer(subject, view, options));
}
