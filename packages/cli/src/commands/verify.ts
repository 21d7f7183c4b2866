import { printable } from "@coeval/core";
import {
  type Bench,
  type Document,
  describeStatement,
  documentsIn,
  MAX_PROOF_BYTES,
  rulesIn,
  type Verification,
  verifyDocument,
} from "@coeval/workbench";
import type { Arguments } from "../arguments.js";
import type { Desk, Subject } from "../desk.js";
import { Status, UsageError, worst } from "../errors.js";
import { readSource } from "../input.js";
import { indent, paint, say, sayJson, stopIfUnread, terminal } from "../output.js";
import { plain, termField } from "../report.js";

/** How to report on one file. */
interface Page {
  readonly file: string;
  readonly json: boolean;
  readonly maxLength: number;
}

function reject(
  { line, system, step, cause, undecided }: Extract<Verification<never>, { valid: false }>,
  { file, json }: Page,
): Status {
  const place = `${file}${line === undefined ? "" : `:${line}`}${step === undefined ? "" : `: step ${step}`}`;
  if (json) sayJson({ valid: false, file, line, system, step, cause, undecided });
  else say(`${paint("red", undecided ? "unknown" : "rejected")}: ${place}: ${cause}`);
  return undecided ? Status.unknown : Status.rejected;
}

/** Anyone can write rules and give them a name, so a statement says whose rules it rests on. */
async function originOf<P>(
  bench: Bench<P>,
  system: string | undefined,
  isCarried: boolean,
): Promise<{ fields: object; lines: string[] }> {
  const { name, rules } = bench.language;
  if (rules === undefined) return { fields: {}, lines: [] };
  const bundled = (await import("../defined/carried.js")).isBundled(bench);
  const whose = isCarried
    ? "whose rules come from the proof itself and are not bundled ones; --language FILE.rules checks that they are yours"
    : "with the rules that --language gives";
  const line = bundled
    ? `in the bundled language ${name}`
    : `in a language named ${printable(name)}, ${whose}`;
  return { fields: { language: name, bundled }, lines: [indent(`by ${system}, ${line}`)] };
}

async function report<P>(
  bench: Bench<P>,
  document: Document,
  page: Page,
  isCarried: boolean,
): Promise<Status> {
  const result = await verifyDocument(bench, document);
  if (!result.valid) return reject(result, page);
  const { language } = bench;
  const { file, json, maxLength } = page;
  const { statement, system } = result;
  const words = describeStatement(statement, plain(language, maxLength));
  const verdict = statement.claim !== "other" && {
    verdict: statement.claim,
    ...termField(language, "term", statement.program, maxLength),
    ...("semantics" in statement && { semantics: statement.semantics }),
  };
  const value = statement.claim === "value" && termField(language, "value", statement.value, maxLength);
  const { fields, lines } = await originOf(bench, system, isCarried);
  if (json) sayJson({ valid: true, file, system, statement: words, ...verdict, ...value, ...fields });
  else say(`${paint("green", "valid")}: ${words}`, ...lines);
  return Status.answered;
}

/** Checks a proof by the rules that it carries. */
async function reportCarried(
  rules: string,
  document: Document,
  page: Page,
  args: Arguments,
): Promise<Status> {
  const bench = await (await import("../defined/carried.js")).benchFor(rules, args);
  return typeof bench === "string"
    ? reject({ valid: false, line: document.line, cause: printable(bench) }, page)
    : report(bench, document, page, true);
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
    const page = { file: name, json: args.has("json"), maxLength };
    for (const document of documentsIn(text)) {
      const rules = args.has("language") ? undefined : rulesIn(document);
      statuses.push(
        await (rules === undefined
          ? report(bench, document, page, false)
          : reportCarried(rules, document, page, args)),
      );
    }
  }
  return worst(statuses);
}
