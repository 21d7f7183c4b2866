import { prove, render, saveProof } from "@coeval/driver";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import { type Action, forEachSubject } from "../command.js";
import { Status, UsageError } from "../errors.js";
import type { Subject } from "../input.js";
import { lineWidth, say, warn, write } from "../output.js";

export interface ProofOptions {
  readonly system?: string;
  readonly format: string;
  readonly width?: number;
}

/** Formats in which one proof can follow another. */
const SEQUENCES = ["text", "json", "dot"];

export const answer = (
  { term, scope }: Subject,
  { system, format, width = format === "text" ? lineWidth() : undefined }: ProofOptions,
): Action =>
  Effect.gen(function* () {
    const result = yield* prove(term, { system, format: format === "json" ? undefined : format });
    if (!result.found) {
      warn(`${result.answer === "no" ? "there is no derivation" : "no proof was found"}: ${result.why}`);
      if (result.answer === "unknown") return Status.unknown;
      return system === "types" ? Status.rejected : Status.answered;
    }
    if (format === "json") say(yield* saveProof(result));
    else write(yield* render(result, format, { definitions: scope.abbreviations(), width }));
    return Status.answered;
  });

export function execute(args: Arguments): Action {
  const format = args.text("format") ?? (args.has("json") ? "json" : "text");
  const system = args.text("semantics");
  const width = args.whole("width", 30, 2000);
  return forEachSubject(
    args,
    (subject) => answer(subject, { system, format, width }),
    (count) => {
      if (count > 1 && !SEQUENCES.includes(format))
        throw new UsageError(
          `--format ${format} writes one proof, and the input has ${count} terms; choose one with --term N`,
        );
      return format === "text";
    },
  );
}
