import { readFileSync } from "node:fs";
import { Meter } from "@coeval/core";
import { bundledLanguages } from "@coeval/languages";
import { createBench, prove, render } from "@coeval/workbench";
import { coqExportOf } from "../src/coq/export.js";
import { defined } from "./defined.js";

/** A bundled language, one of the folder `languages`, or one from its text. */
export const languageOf = (rules) =>
  defined(
    bundledLanguages.has(rules) || rules.includes("\n")
      ? rules
      : readFileSync(new URL(`languages/${rules}.rules`, import.meta.url), "utf8"),
  );

export const exportOf = (rules) => coqExportOf(languageOf(rules).definition);

function benchOf(rules) {
  const { language, plugin } = languageOf(rules);
  return createBench(language, [plugin, exportOf(rules).plugin]);
}

/** The file for a program under a semantics or an analysis. */
export function coqOf(rules, system, text) {
  const bench = benchOf(rules);
  return render(bench, prove(bench, languageOf(rules).read(text), { system, format: "coq" }), "coq");
}

/** The file for the invariant that shows a program to diverge under a semantics. */
export function coqOfInvariant(rules, semantics, text) {
  const { plugin, read } = languageOf(rules);
  const program = read(text);
  const { proof } = plugin.provers[0].prove(program, new Meter({ timeout: 200 }), 3e6, semantics);
  const statement = { claim: "diverges", program };
  return render(benchOf(rules), { found: true, proof, statement, notes: [] }, "coq");
}
