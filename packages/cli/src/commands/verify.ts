import type { Language } from "@coeval/core";
import { describeStatement, MAX_PROOF_BYTES, type Verification, verify } from "@coeval/workbench";
import type { Arguments } from "../arguments.js";
import type { Desk, Subject } from "../desk.js";
import { Status, UsageError, worst } from "../errors.js";
import { readSource } from "../input.js";
import { paint, say, sayJson, stopIfUnread, terminal } from "../output.js";
import { plain, termField } from "../report.js";

function report<P>(
  language: Language<P>,
  result: Verification<P>,
  file: string,
  json: boolean,
  maxLength: number,
): Status {
  const { valid, system } = result;
  if (!result.valid) {
    const { line, step, cause, undecided } = result;
    const place = `${file}${line === undefined ? "" : `:${line}`}${step === undefined ? "" : `: step ${step}`}`;
    if (json) sayJson({ valid, file, line, system, step, cause, undecided });
    else say(`${paint("red", undecided ? "unknown" : "rejected")}: ${place}: ${cause}`);
    return undecided ? Status.unknown : Status.rejected;
  }
  const { statement } = result;
  const words = describeStatement(statement, plain(language, maxLength));
  const verdict = statement.claim !== "other" && {
    verdict: statement.claim,
    ...termField(language, "term", statement.program, maxLength),
  };
  const value = statement.claim === "value" && termField(language, "value", statement.value, maxLength);
  if (json) sayJson({ valid, file, system, statement: words, ...verdict, ...value });
  else say(`${paint("green", "valid")}: ${words}`);
  return Status.answered;
}

export async function execute<P, S extends Subject<P>>(
  args: Arguments,
  { bench }: Desk<P, S>,
): Promise<Status> {
  if (args.operands.length === 0)
    throw new UsageError("no input: give the FILE of a saved proof, or - for standard input");
  const maxLength = args.whole("max-length", 1) ?? (terminal(1) ? 2000 : 100_000);
  const statuses: Status[] = [];
  for (const path of args.operands) {
    stopIfUnread();
    const { name, text } = readSource(path, MAX_PROOF_BYTES);
    for (const result of await verify(bench, text))
      statuses.push(report(bench.language, result, name, args.has("json"), maxLength));
  }
  return worst(statuses);
}
