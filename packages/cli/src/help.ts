import { catalogue, type Entry } from "./catalogue.js";
import { indent } from "./output.js";
import { table } from "./table.js";

export const overview =
  (): string => `Coeval says whether a call-by-value λ-term evaluates, diverges or goes wrong, and proves it.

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

export function helpFor(name: string, { summary, operands = "", flags, example }: Entry): string {
  const rows = Object.entries(flags).map(([flag, { short, value = "", help }]) => [
    `${short ? `-${short}, ` : ""}--${flag} ${value}`.trimEnd(),
    help,
  ]);
  return `coeval ${name}: ${summary}

${`Usage: coeval ${name} [options] ${operands}`.trimEnd()}

Options:
${indent(table([], rows))}

Example:
  ${example}`;
}
