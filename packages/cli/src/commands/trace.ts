import { type Language, type Limit, withinLimits } from "@coeval/core";
import { counted, describeOutcome, trace } from "@coeval/workbench";
import type { Arguments } from "../arguments.js";
import { forEachSubject } from "../command.js";
import type { Answer, Desk, Subject, TraceStyle } from "../desk.js";
import { Status } from "../errors.js";
import { letReaderStop, paint, say, terminal, warn, write } from "../output.js";

export interface TraceOptions {
  readonly semantics?: string;
  readonly take?: number;
  readonly allParentheses?: boolean;
  readonly unfold?: boolean;
}

/** Without --take. Text into a pipe goes on until the reader or a limit stops it. */
const TAKE = { terminal: 200, json: 10_000 };
const LEGEND_EVERY = 200;

interface Ending<P> {
  readonly count: number;
  readonly last: P | undefined;
  readonly stopped: "complete" | "taken" | Limit;
}

/** Hands over each term as it comes, and keeps only the last. */
function stream<P>(terms: Iterable<P>, take: number, each: (term: P, place: number) => void): Ending<P> {
  let count = 0;
  let last: P | undefined;
  const stopped = withinLimits(
    (): Ending<P>["stopped"] => {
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

function asJson<P>(language: Language<P>, terms: Iterable<P>, take: number, maxLength: number): Ending<P> {
  let truncated = false;
  write('{"trace":[');
  const ending = stream(terms, take, (term, place) => {
    const printed = language.print(term, { maxLength });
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

function* unfolded<P>(terms: Iterable<P>): Generator<{ term: P; place: number; steps: number }> {
  let place = 0;
  for (const term of terms) yield { term, place: place++, steps: 1 };
}

function asText<P>(
  style: TraceStyle<P>,
  terms: Iterable<P>,
  take: number,
  unfold = false,
): Pick<Ending<P>, "stopped"> {
  const whole: { count: number; last?: P } = { count: 0 };
  function* counting(): Generator<P> {
    for (whole.last of terms) {
      whole.count++;
      yield whole.last;
    }
  }
  let explained = 0;
  const explain = (): void => {
    const legend = style.legend?.() ?? [];
    if (legend.length > explained) say(...legend);
    explained = legend.length;
  };
  const items = (unfold ? undefined : style.fold?.(counting())) ?? unfolded(counting());
  const { count, stopped } = stream(items, take, ({ term, place, steps }, line) => {
    say(`${paint("dim", String(place + 1).padStart(4))}  ${style.item(term, steps)}`);
    // The reader of an endless trace never gets to its end.
    if (take === Infinity && (line + 1) % LEGEND_EVERY === 0) explain();
  });
  if (stopped === "complete") say(style.ending(whole.count, whole.last));
  explain();
  if (stopped === "taken")
    warn(`the trace goes on after these ${counted(count, style.noun)}; see coeval trace --take`);
  else if (stopped !== "complete")
    warn(`the trace was stopped: ${describeOutcome({ verdict: "unknown", reason: stopped }, () => "")}`);
  return { stopped };
}

export const answer =
  <P, S extends Subject<P>>(
    desk: Desk<P, S>,
    { semantics, take, allParentheses, unfold }: TraceOptions,
  ): Answer<S> =>
  (subject, { json, maxLength }) => {
    const terms = trace(desk.bench, subject.term, semantics);
    const { stopped } = json
      ? asJson(desk.bench.language, terms, take ?? TAKE.json, maxLength)
      : asText(
          desk.traceStyle(subject, maxLength, allParentheses, semantics),
          terms,
          take ?? (terminal(1) ? TAKE.terminal : Infinity),
          unfold,
        );
    return stopped === "complete" || stopped === "taken" ? Status.answered : Status.unknown;
  };

export function execute<P, S extends Subject<P>>(args: Arguments, desk: Desk<P, S>): Status {
  const options = {
    semantics: args.text("semantics"),
    take: args.whole("take"),
    allParentheses: args.has("parentheses"),
    unfold: args.has("unfold"),
  };
  letReaderStop();
  return forEachSubject(args, desk.reader(), answer(desk, options));
}
