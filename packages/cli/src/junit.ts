import type { CheckReport, LawReport } from "@coeval/driver";

const escaped = (text: string): string =>
  text
    .replace(/(?!\n)[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** One test case for each law. `details` gives the text of a law that did not pass. */
export function junit({ laws, seed }: CheckReport, details: ReadonlyMap<LawReport, string>): string {
  const testCase = (law: LawReport): string => {
    const detail = details.get(law);
    const counts = `<system-out>held ${law.held}, vacuous ${law.vacuous}, undecided ${law.undecided}</system-out>`;
    const failure =
      detail && `<failure message="${escaped(detail.split("\n")[0] ?? "")}">${escaped(detail)}</failure>`;
    return `    <testcase classname="coeval" name="${escaped(law.name)}">${failure ?? (law.status === "unfinished" ? "<skipped/>" : "")}${counts}</testcase>`;
  };
  const skipped = laws.filter(({ status }) => status === "unfinished").length;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    "<testsuites>",
    `  <testsuite name="coeval check" tests="${laws.length}" failures="${details.size}" errors="0" skipped="${skipped}">`,
    `    <properties><property name="seed" value="${seed}"/></properties>`,
    ...laws.map(testCase),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}
