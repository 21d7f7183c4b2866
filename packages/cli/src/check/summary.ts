import type { CheckReport } from "@coeval/check";
import type { Coverage, Language } from "@coeval/core";
import { counted, grouped } from "@coeval/workbench";
import { paint } from "../output.js";
import { table } from "../table.js";

const STYLES = {
  passed: "green",
  refuted: "green",
  failed: "red",
  untested: "red",
  unfinished: "dim",
} as const;

export const describeCoverage = ({ rules, unused }: Coverage): string =>
  unused.length === 0
    ? `The cases used every rule: ${grouped(rules)} of ${grouped(rules)}.`
    : `The cases used ${grouped(rules - unused.length)} of ${counted(rules, "rule")}. No case used: ${unused.join(", ")}.`;

/** The text of a report. `details` tells of the laws that did not pass. */
export function summary<P>(
  language: Language<P>,
  { ok, laws, cases, mix, seed, coverage, notes }: CheckReport<P>,
  details: readonly string[],
): string {
  const rows = laws
    .filter(({ status }) => status !== "unfinished")
    .map(({ name, status, held, vacuous, undecided, counterexample }) => [
      name,
      paint(STYLES[status], status),
      ...[held, vacuous, undecided].map(grouped),
      status === "refuted" && counterexample
        ? `as in the paper, by ${language.print(counterexample.term, { maxLength: 70 }).text}`
        : "",
    ]);
  const total = Object.values(mix).reduce((sum, count) => sum + count, 0);
  const covered = Object.entries(mix).map(([verdict, count]) => `${grouped(count)} ${verdict}`);
  // Laws that are not about one program make their own cases, which have no verdict.
  const tried =
    total === 0 && cases > 0
      ? `Tried up to ${counted(cases, "case")} of each law with seed ${seed}.`
      : `Tried ${counted(total, "term")} with seed ${seed}: ${covered.join(", ")}.`;
  return [
    table(["law", "result", "held", "vacuous", "undecided"], rows, [2, 3, 4]),
    ...details,
    ...notes,
    ...(coverage ? [describeCoverage(coverage)] : []),
    `${tried}\n${ok ? "All tests passed. This is testing, not proof." : paint("red", "The check failed.")}`,
  ].join("\n\n");
}
