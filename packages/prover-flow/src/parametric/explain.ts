import type { Drawing, Notation } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { ANY } from "../certificate.js";
import type { ParametricCertificate, ParametricRow, Shape } from "./certificate.js";
import { type Definition, Glossary, parameterName } from "./glossary.js";

/** The definitions that a verdict's explanation has room for. */
const BRIEF = 10;
/** The room for a function's text: in a verdict's explanation, and in the whole proof. */
const WIDTH = { brief: 70, whole: 300 };
/** The names in so many rows are defined ahead of the table. A later row follows the definitions that it needs. */
const OPENING_ROWS = 40;

const listed = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");

function outcomeOf(results: readonly Shape[], glossary: Glossary): string {
  if (results.length === 0) return "never returns";
  if (results.some((result) => result._tag === "Member" && result.family === ANY))
    return "may give any value";
  return `gives only ${results.map((result) => glossary.shape(result)).join(" or ")}`;
}

/** A row as its call, and what it says of that. */
function write({ parameters, fn, arg, results }: ParametricRow, glossary: Glossary): [string, string] {
  const call = `${glossary.shape(fn)} applied to ${glossary.shape(arg)}`;
  const ranges = parameters.map((family, n) =>
    family === ANY ? `every ${parameterName(n)}` : `every ${parameterName(n)} in ${glossary.family(family)}`,
  );
  return [ranges.length > 0 ? `for ${listed(ranges)}, ${call}` : call, outcomeOf(results, glossary)];
}

/** How plainly a result is made of the call's own parts: best of all, it is one of them. */
const plainness = (shape: Shape): number =>
  shape._tag === "Parameter"
    ? 2
    : Number(shape._tag === "Closure" && shape.parts.some(({ _tag }) => _tag === "Parameter"));

/** The rows to speak of: a call of the loop, and a call that returns, of which parameters say the most. */
function telling({ table, cycle = [] }: ParametricCertificate): ParametricRow[] {
  const best = (rows: readonly ParametricRow[], worth: (row: ParametricRow) => number): ParametricRow[] =>
    rows.toSorted((a, b) => worth(b) - worth(a)).slice(0, 1);
  const carrying = table.filter(({ results }) => results.some((result) => plainness(result) > 0));
  return [
    ...best(
      carrying,
      ({ results, parameters }) =>
        Math.max(...results.map(plainness)) / results.length + Math.min(parameters.length, 2) / 8,
    ),
    ...best(cycle, ({ parameters }) => parameters.filter((family) => family !== ANY).length),
  ];
}

function defining(definitions: readonly Definition[], room = definitions.length): string[] {
  const more = definitions.length - room;
  const families = definitions.some(([, meaning]) => meaning.startsWith("::="));
  if (definitions.length === 0) return [];
  return [
    `Each F is a function, with the values of its outer variables in brackets.${families ? " Each V is a family of values." : ""}`,
    ...definitions.slice(0, room).map((definition) => definition.join(" ")),
    ...(more > 0 ? [`…and ${more} more, which the whole proof lists.`] : []),
  ];
}

function conclusion({ after, table }: ParametricCertificate): string {
  const whole = after === 0 ? "the term" : `the call of step ${after}`;
  return `A table of ${table.length} calls covers all that ${whole} can do. None goes wrong, and ${whole} gets no result.`;
}

/** The two rows that say the most, after the names that they use. */
export function explain(certificate: ParametricCertificate, show: Notation<Term>): string[] {
  const glossary = new Glossary(certificate, show);
  const sentences = telling(certificate).map(
    (row) => `${write(row, glossary).join(" ").replace(/^for/, "For")}.`,
  );
  return [...defining(glossary.definitions(WIDTH.brief), BRIEF), ...sentences, conclusion(certificate)];
}

/** The definitions, and then the table. */
export function draw(certificate: ParametricCertificate, show: Notation<Term>): Drawing {
  const glossary = new Glossary(certificate, show);
  const table = certificate.reached ?? certificate.table;
  const rows = table.slice(0, OPENING_ROWS).map((row) => write(row, glossary));
  const explanation = [...defining(glossary.definitions(WIDTH.whole)), conclusion(certificate)];
  for (const row of table.slice(OPENING_ROWS)) {
    const written = write(row, glossary);
    rows.push(...glossary.definitions(WIDTH.whole), written);
  }
  return {
    explanation,
    table: { columns: ["call", "results"], size: rows.length, row: (n) => rows[n] ?? [] },
  };
}
