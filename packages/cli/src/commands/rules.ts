import { bundledLanguages } from "@coeval/languages";
import { latexOf, rulebookOf, textOf } from "@coeval/rulebook";
import { type Definition, loadCoq } from "@coeval/rules";
import type { Arguments } from "../arguments.js";
import type { Desk, Subject } from "../desk.js";
import { Status, UsageError } from "../errors.js";
import { write } from "../output.js";

type Writer = (definition: Definition, derived: boolean) => string | Promise<string>;

const FORMATS = ["text", "latex", "coq"] as const;

const WRITERS: Readonly<Record<(typeof FORMATS)[number], Writer>> = {
  text: (definition, derived) => textOf(definition.source.text, rulebookOf(definition, { derived })),
  latex: (definition, derived) => latexOf(rulebookOf(definition, { derived })),
  coq: async (definition) => (await loadCoq(definition)).rules(),
};

export async function execute<P, S extends Subject<P>>(
  args: Arguments,
  { definition }: Desk<P, S>,
): Promise<Status> {
  const writer = WRITERS[args.choice("format", FORMATS) ?? "text"];
  if (definition === undefined)
    throw new UsageError(
      `the built-in λ-calculus has no file of rules; give --language FILE.rules, or one of ${[...bundledLanguages.keys()].join(", ")}`,
    );
  write(await writer(definition, args.has("derived")));
  return Status.answered;
}
