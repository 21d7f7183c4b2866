import { printable } from "@coeval/core";
import type { Rulebook, Section, ShownRule } from "./book.js";
import { HEADINGS, INTRODUCTIONS } from "./wording.js";

const GAP = "     ";
const WIDTH = 100;

function ruleText({ name, premises, conclusion, coinductive }: ShownRule): string {
  const row = premises.join(GAP);
  const above = row.length > WIDTH || row === "" ? premises : [row];
  const width = Math.max(3, ...[...above, conclusion].map((line) => [...line].length));
  return [...above, `${(coinductive ? "=" : "-").repeat(width)} ${name}`, conclusion]
    .map(printable)
    .join("\n");
}

const isDerived = ({ kind }: Section): boolean => kind === "diverges" || kind === "wrong";

/**
 * The definition as it was written, so that the output is a `.rules` file to start from. Any derived rules of the
 * book follow it.
 */
export function textOf(source: string, { sections }: Rulebook): string {
  // A tab parts two premises, and one space would not.
  const lines = source
    .trimEnd()
    .replaceAll("\t", GAP)
    .split(/\r\n|[\n\r\u0085\u2028\u2029]/);
  const derived = sections.filter(isDerived).flatMap(({ kind, rules }, place, all) => {
    const opening = `${HEADINGS[kind]}\n${INTRODUCTIONS[kind]}`.replace(/^/gm, "# ");
    return [...(kind === all[place - 1]?.kind ? [] : [opening]), ...rules.map(ruleText)];
  });
  return `${[lines.map(printable).join("\n"), ...derived].join("\n\n")}\n`;
}
