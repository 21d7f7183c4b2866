import type { Decoded, Encoding } from "@coeval/driver";
import { encodings } from "@coeval/driver/internal";
import { type Decision, decide, run } from "@coeval/workbench";
import type { Arguments } from "../arguments.js";
import { forEachSubject } from "../command.js";
import type { Answer, Desk, Subject } from "../desk.js";
import { Status, UsageError, worst } from "../errors.js";
import { say, sayJson, warn } from "../output.js";
import { decisionText, outcomeJson, statusOf, warnOn } from "../report.js";

export interface RunOptions {
  readonly semantics?: string;
  readonly depth?: number;
  readonly encoding?: Encoding;
}

const ENCODINGS: Record<Encoding, string> = {
  church: "a Church numeral",
  scott: "a Scott numeral",
  bool: "a truth value",
};

function decodedText(decoded: Decoded, encoding: Encoding): string {
  if (decoded === "other") return `not ${ENCODINGS[encoding]}`;
  return `as ${ENCODINGS[encoding]}: ${decoded === "unknown" ? "unknown, since a limit was reached" : decoded}`;
}

function decisionOn<P, S extends Subject<P>>(
  desk: Desk<P, S>,
  term: P,
  { semantics, depth }: RunOptions,
): Decision<P> {
  if (depth !== undefined && desk.atDepth) return desk.atDepth(term, depth);
  return semantics === undefined ? decide(desk.bench, term) : run(desk.bench, term, semantics);
}

export const answer =
  <P, S extends Subject<P>>(desk: Desk<P, S>, options: RunOptions): Answer<S> =>
  (subject, { json, maxLength }) => {
    const { language } = desk.bench;
    const decision = decisionOn(desk, subject.term, options);
    const { outcome, by, failures } = decision;
    const { encoding } = options;
    const decoded =
      encoding && outcome.verdict === "value" ? desk.decode?.(outcome.value, encoding) : undefined;
    failures.forEach(warn);
    if (json) {
      warnOn(outcome, subject);
      sayJson({
        ...outcomeJson(language, outcome, maxLength),
        by,
        decoded: typeof decoded === "string" ? null : decoded,
        undecoded: typeof decoded === "string" ? decoded : undefined,
        hint: subject.hint(outcome),
      });
    } else {
      const notes = encoding && decoded !== undefined ? [decodedText(decoded, encoding)] : [];
      say(decisionText(language, decision, subject, maxLength, notes));
    }
    return worst([statusOf(decision), decoded === "unknown" ? Status.unknown : Status.answered]);
  };

export function execute<P, S extends Subject<P>>(args: Arguments, desk: Desk<P, S>): Status {
  const options = {
    semantics: args.text("semantics"),
    depth: args.whole("depth"),
    encoding: args.choice("decode", encodings),
  };
  if (options.depth !== undefined && (options.semantics ?? "denotational") !== "denotational") {
    throw new UsageError("--depth belongs to --semantics denotational");
  }
  return forEachSubject(args, desk.reader(), answer(desk, options));
}
