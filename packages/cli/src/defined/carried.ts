import { ReadError } from "@coeval/core";
import { bundledLanguages } from "@coeval/languages";
import type { Phrase } from "@coeval/rules";
import type { Bench } from "@coeval/workbench";
import type { Arguments } from "../arguments.js";
import { definedDesk } from "./desk.js";

async function open(rules: string, args: Arguments): Promise<Bench<Phrase> | string> {
  // Without --language, the command line's plugins are for λ-terms.
  const limits = args.without("plugin");
  try {
    return (await definedDesk({ name: "its rules", text: rules }, limits, {})).bench;
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    return `the rules that it carries have an error at line ${error.location.line}: ${error.problem}`;
  }
}

let last: { readonly rules: string; readonly bench: Bench<Phrase> | string } | undefined;

/** The bench for the rules that a saved proof carries, or why they define no language. A file's proofs mostly share one. */
export async function benchFor(rules: string, args: Arguments): Promise<Bench<Phrase> | string> {
  if (last?.rules !== rules) last = { rules, bench: await open(rules, args) };
  return last.bench;
}

/** Whether a language is a bundled one, and not only of the same name. */
export function isBundled<P>({ language }: Bench<P>): boolean {
  const bundled = bundledLanguages.get(language.name)?.text;
  return bundled !== undefined && (language.rules === bundled || language.isDefinedBy?.(bundled) === true);
}
