import { catalogue, type Entry, languageFlag } from "./catalogue.js";
import { indent } from "./output.js";
import { table } from "./table.js";

export const overview =
  (): string => `Coeval says whether a program gives a value, goes wrong or diverges (runs for ever), and proves it.
A program is a λ-term, unless --language or its file's extension names a language that is defined by rules.

Usage: coeval COMMAND [options]

Commands:
${indent(
  table(
    [],
    [...catalogue].map(([name, { summary }]) => [name, summary]),
  ),
)}

Examples:
  coeval run -e '(\\x. x x) (\\x. x x)'
  coeval prove --language while -e 'while (true) { }'

\`coeval COMMAND --help\` explains a command. To define a language of your own, start with docs/tutorial.md.
Exit status: 0 answered; 1 a test, a proof or a type check failed; 2 bad input; 3 the answer is unknown.`;

export function helpFor(name: string, entry: Entry): string {
  const { summary, about, operands = "", example, page } = entry;
  const flags = { ...("load" in entry && languageFlag), ...entry.flags };
  const rows = Object.entries(flags).map(([flag, { short, value = "", help, lambdaOnly }]) => [
    `${short ? `-${short}, ` : ""}--${flag} ${value}`.trimEnd(),
    lambdaOnly && "load" in entry ? `${help} (λ only)` : help,
  ]);
  return `coeval ${name}: ${summary}

${about}

${`Usage: coeval ${name} [options] ${operands}`.trimEnd()}

Options:
${indent(table([], rows))}

Example:
  ${example}

The manual has more, in docs/${page}.`;
}
