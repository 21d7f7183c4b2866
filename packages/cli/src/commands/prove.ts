import type { Layout } from "@coeval/core";
import { prove, render, saveProof } from "@coeval/workbench";
import type { Arguments } from "../arguments.js";
import { forEachSubject } from "../command.js";
import type { Answer, Desk, Subject } from "../desk.js";
import { Status, UsageError } from "../errors.js";
import { lineWidth, say, warn, write } from "../output.js";
import { despite } from "../report.js";

export interface ProofOptions extends Layout {
  readonly system?: string;
  readonly format: string;
  readonly unfold?: boolean;
}

/** Formats in which one proof can follow another. */
const SEQUENCES = ["text", "json", "dot"];

export const answer =
  <P, S extends Subject<P>>(
    { bench, typeSystem }: Desk<P, S>,
    { system, format, unfold, width = format === "text" ? lineWidth() : undefined, ...layout }: ProofOptions,
  ): Answer<S> =>
  (subject) => {
    const failures: string[] = [];
    const result = prove(bench, subject.term, {
      system,
      format: format === "json" ? undefined : format,
      onFailure: (message) => failures.push(message),
    });
    if (!result.found) {
      warn(`${result.answer === "no" ? "there is no derivation" : "no proof was found"}: ${result.why}`);
      if (result.answer === "unknown") return despite(failures, Status.unknown);
      return despite(failures, system === typeSystem ? Status.rejected : Status.answered);
    }
    const presentation = subject.voice?.presentation(!unfold);
    if (format === "json") say(saveProof(bench, result));
    else
      write(
        render(bench, result, format, { definitions: subject.definitions(), presentation, width, ...layout }),
      );
    return despite(failures, Status.answered);
  };

export function execute<P, S extends Subject<P>>(args: Arguments, desk: Desk<P, S>): Status {
  const format = args.text("format") ?? (args.has("json") ? "json" : "text");
  const formats = [...desk.bench.registry.all("renderers").map(({ name }) => name), "json"];
  if (!formats.includes(format))
    throw new UsageError(`there is no format named "${format}"; choose from ${formats.join(", ")}`);
  const system = args.text("semantics");
  const layout: Layout = {
    width: args.whole("width", 30, 2000),
    depth: args.whole("depth", 1),
    slide: args.has("slide") || undefined,
    captions: !args.has("no-captions"),
    ruleNames: !args.has("no-rule-names"),
  };
  return forEachSubject(
    args,
    desk.reader(),
    answer(desk, { system, format, unfold: args.has("unfold"), ...layout }),
    (count) => {
      if (count > 1 && !SEQUENCES.includes(format))
        throw new UsageError(
          `--format ${format} writes one proof, and the input has ${count} terms; choose one with --term N`,
        );
      return format === "text";
    },
  );
}
