import { catalogue, type Entry, languageFlag } from "./catalogue.js";
import { indent } from "./output.js";
import { table } from "./table.js";

export const overview =
  (): string => `Coeval says whether a program evaluates, diverges or goes wrong, and proves it.
A program is a call-by-value λ-term, or is in a language that inference rules define: see --language.

Usage: coeval COMMAND [options]

Commands:
${indent(
  table(
    [],
    [...catalogue].map(([name, { summary }]) => [name, summary]),
  ),
)}

Example:
  coeval compare -e '(\\x. x x) (\\x. x x)'

\`coeval COMMAND --help\` lists a command's options.
Exit status: 0 answered; 1 disagreement or rejection; 2 bad input; 3 unknown.`;

export function helpFor(name: string, entry: Entry): string {
  const { summary, operands = "", example } = entry;
  const flags = { ...("load" in entry && languageFlag), ...entry.flags };
  const rows = Object.entries(flags).map(([flag, { short, value = "", help, lambdaOnly }]) => [
    `${short ? `-${short}, ` : ""}--${flag} ${value}`.trimEnd(),
    lambdaOnly && "load" in entry ? `${help} (λ only)` : help,
  ]);
  return `coeval ${name}: ${summary}

${`Usage: coeval ${name} [options] ${operands}`.trimEnd()}

Options:
${indent(table([], rows))}

Example:
  ${example}`;
}
