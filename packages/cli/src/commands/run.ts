import { Meter } from "@coeval/core";
import { type Decision, type Decoded, decide, decode, type Encoding, run, Workbench } from "@coeval/driver";
import { encodings, hintOf } from "@coeval/driver/internal";
import { compute } from "@coeval/semantics-denotational";
import type { Term } from "@coeval/syntax";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import { type Action, forEachSubject, type View } from "../command.js";
import { Status, UsageError } from "../errors.js";
import type { Subject } from "../input.js";
import { say, sayJson, warn } from "../output.js";
import { decisionText, outcomeJson, statusOf } from "../report.js";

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

function decisionOn(term: Term, { semantics, depth }: RunOptions): Action<Decision> {
  if (depth === undefined) return semantics === undefined ? decide(term) : run(term, semantics);
  return Workbench.useSync(({ budget, host }) => ({
    outcome: compute(depth, term, new Meter(budget, host)),
    by: "denotational",
    prover: false,
    failures: [],
  }));
}

export const answer = (subject: Subject, { json, maxLength }: View, options: RunOptions): Action =>
  Effect.gen(function* () {
    const decision = yield* decisionOn(subject.term, options);
    const { outcome, by, failures } = decision;
    const { encoding } = options;
    const decoded =
      encoding && outcome.verdict === "value" ? yield* decode(outcome.value, encoding) : undefined;
    failures.forEach(warn);
    if (json) {
      const hint = hintOf(outcome, subject.term, subject.scope);
      sayJson({
        ...outcomeJson(outcome, maxLength),
        by,
        decoded: typeof decoded === "string" ? null : decoded,
        hint,
      });
    } else {
      const notes = encoding && decoded !== undefined ? [decodedText(decoded, encoding)] : [];
      say(decisionText(decision, subject, maxLength, notes));
    }
    return decoded === "unknown" ? Status.unknown : statusOf(decision);
  });

export function execute(args: Arguments): Action {
  const options = {
    semantics: args.text("semantics"),
    depth: args.whole("depth"),
    encoding: args.choice("decode", encodings),
  };
  if (options.depth !== undefined && (options.semantics ?? "denotational") !== "denotational") {
    throw new UsageError("--depth belongs to --semantics denotational");
  }
  return forEachSubject(args, (subject, view) => answer(subject, view, options));
}
