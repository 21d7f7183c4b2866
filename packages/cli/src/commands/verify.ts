import { describeStatement, type Verification, verify } from "@coeval/driver";
import { MAX_PROOF_BYTES } from "@coeval/driver/internal";
import * as Effect from "effect/Effect";
import type { Arguments } from "../arguments.js";
import type { Action } from "../command.js";
import { Status, UsageError, worst } from "../errors.js";
import { readSource } from "../input.js";
import { paint, say, sayJson, stopIfUnread, terminal } from "../output.js";
import { plain, termField } from "../report.js";

function report(result: Verification, file: string, json: boolean, maxLength: number): Status {
  const { valid, system } = result;
  if (!result.valid) {
    const { step, cause, undecided } = result;
    if (json) sayJson({ valid, file, system, step, cause, undecided });
    else
      say(
        `${paint("red", undecided ? "unknown" : "rejected")}: ${file}: ${step === undefined ? "" : `step ${step}: `}${cause}`,
      );
    return undecided ? Status.unknown : Status.rejected;
  }
  const { statement } = result;
  const words = describeStatement(statement, plain(maxLength));
  const verdict = statement.claim !== "other" && {
    verdict: statement.claim,
    ...termField("term", statement.program, maxLength),
  };
  const value = statement.claim === "value" && termField("value", statement.value, maxLength);
  if (json) sayJson({ valid, file, system, statement: words, ...verdict, ...value });
  else say(`${paint("green", "valid")}: ${words}`);
  return Status.answered;
}

export function execute(args: Arguments): Action {
  if (args.operands.length === 0)
    throw new UsageError("no input: give the FILE of a saved proof, or - for standard input");
  const maxLength = args.whole("max-length", 1) ?? (terminal(1) ? 2000 : 100_000);
  const files = Effect.forEach(args.operands, (path) => {
    stopIfUnread();
    const { name, text } = readSource(path, MAX_PROOF_BYTES);
    return Effect.map(verify(text), (results) =>
      worst(results.map((result) => report(result, name, args.has("json"), maxLength))),
    );
  });
  return Effect.map(files, worst);
}
