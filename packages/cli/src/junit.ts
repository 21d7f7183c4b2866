import type { CheckReport, LawReport } from "@coeval/check";

const escaped = (text: string): string =>
  text
    .replace(/(?!\n)[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const suite = (counts: Readonly<Record<string, number>>, lines: readonly string[]): string =>
  [
    '<?xml version="1.0" encoding="UTF-8"?>',
    "<testsuites>",
    `  <testsuite name="coeval check"${Object.entries(counts)
      .map(([name, count]) => ` ${name}="${count}"`)
      .join("")}>`,
    ...lines.map((line) => `    ${line}`),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");

const problem = (tag: "failure" | "error", text: string): string =>
  `<${tag} message="${escaped(text.split("\n")[0] ?? "")}">${escaped(text)}</${tag}>`;

/** The report of a run that gave no result. */
export const junitError = (cause: string): string =>
  suite({ tests: 1, failures: 0, errors: 1, skipped: 0 }, [
    `<testcase classname="coeval" name="check">${problem("error", cause)}</testcase>`,
  ]);

/** One test case for each law. `details` gives the text of a law that did not pass. */
export function junit<P>(
  { laws, seed, notes }: CheckReport<P>,
  details: ReadonlyMap<LawReport<P>, string>,
): string {
  const testCase = (law: LawReport<P>): string => {
    const detail = details.get(law);
    const counts = `<system-out>held ${law.held}, vacuous ${law.vacuous}, undecided ${law.undecided}</system-out>`;
    const failure = detail && problem("failure", detail);
    return `<testcase classname="coeval" name="${escaped(law.name)}">${failure ?? (law.status === "unfinished" ? "<skipped/>" : "")}${counts}</testcase>`;
  };
  const skipped = laws.filter(({ status }) => status === "unfinished").length;
  return suite({ tests: laws.length, failures: details.size, errors: 0, skipped }, [
    `<properties><property name="seed" value="${seed}"/></properties>`,
    ...laws.map(testCase),
    ...(notes.length > 0 ? [`<system-out>${escaped(notes.join("\n"))}</system-out>`] : []),
  ]);
}
