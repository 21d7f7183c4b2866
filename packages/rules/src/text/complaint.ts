import { printable } from "@coeval/core";
import type { Grammar, Production } from "../model/grammar.js";
import { identical } from "../terms/order.js";
import { Node, type Term } from "../terms/term.js";
import type { Automaton } from "./automaton.js";
import { danglingIn } from "./forms.js";
import { Layout } from "./layout.js";
import { listed, Problem, quoted } from "./problem.js";
import type { Scanner } from "./scanner.js";
import { END, type Vocabulary } from "./vocabulary.js";

const MOST_EXPECTED = 8;
const LONGEST_READING = 200;

/** `expected …, found …`, for the token at which a scanner stands. */
export function unexpected<V>(
  { token, text, start, end }: Scanner<V>,
  expected: readonly number[],
  { descriptions }: Vocabulary,
  { infixes }: Automaton<V>,
): Problem {
  const found = token === END ? "the end" : quoted(text.slice(start, end), 40);
  const operators = expected.filter((each) => infixes.has(each));
  const others = operators.length > 2 ? expected.filter((each) => !infixes.has(each)) : expected;
  const names = [...new Set(others.map((each) => descriptions[each] ?? ""))];
  const shown = [
    ...names.slice(0, MOST_EXPECTED),
    ...(others === expected ? [] : ["an operator"]),
    ...(names.length > MOST_EXPECTED ? ["the like"] : []),
  ];
  const note =
    infixes.has(token) && operators.length > 0 ? "; the operators' levels may call for parentheses" : "";
  const message =
    shown.length > 0 ? `expected ${listed(shown)}, found ${found}` : `${found} does not fit here`;
  return new Problem(message + note, start, token === END);
}

/** The outermost places at which two readings differ. */
function difference(first: Term, second: Term): [Term, Term] {
  let [a, b] = [first, second];
  while (a instanceof Node && b instanceof Node && a.production === b.production) {
    const others = b.args;
    const differing = a.args.flatMap((arg, place): [Term, Term][] => {
      const other = others[place];
      return other === undefined || identical(arg, other) ? [] : [[arg, other]];
    });
    const [only] = differing;
    if (only === undefined || differing.length > 1) break;
    [a, b] = only;
  }
  return [a, b];
}

const isOpen = ({ leftOpen, rightOpen }: Production): boolean => leftOpen || rightOpen;

const annotation = ({ associativity }: Production, level: number): string => `\`@${associativity} ${level}\``;

function remedy(a: Term, b: Term, alike: boolean, grammar: Grammar): string {
  if (!(a instanceof Node && b instanceof Node))
    return "Add parentheses, or remove one of the two productions.";
  const [p, q] = [a.production, b.production];
  if (p.sort === undefined || q.sort === undefined)
    return p === q
      ? "Add parentheses."
      : `It fits both ${quoted(p.text)} and ${quoted(q.text)}; give one of them another symbol.`;
  if (alike)
    return `The productions ${quoted(p.text)} of ${p.sort.name} and ${quoted(q.text)} of ${q.sort.name} both fit. Keep one; if a sort only picks out some terms of another, declare it as a subset, as in \`v ⊂ e ::= …\`.`;
  for (const [long, short] of [
    [p, q],
    [q, p],
  ] as const) {
    if (danglingIn(long, grammar) !== short) continue;
    return `Add parentheses. Or put ${annotation(long, short.level + 1)} on ${quoted(long.text)}, above the level of ${quoted(short.text)}: its last part then goes with the nearest beginning.`;
  }
  if (p !== q && isOpen(p) && isOpen(q) && p.level === q.level)
    return `Add parentheses. Or give the productions different levels: with ${annotation(q, p.level + 1)} on ${quoted(q.text)}, it binds tighter than ${quoted(p.text)}, which is the first reading.`;
  const unconstrained = [p, q].find((each) => !isOpen(each) && "slot" in (each.parts.at(-1) ?? {}));
  return unconstrained
    ? `Add parentheses, or end ${quoted(unconstrained.text)} with a terminal. A level such as \`@left 1\` cannot settle it, since its last metavariable is of another sort.`
    : "Add parentheses. A level such as `@left 1` cannot settle it, since that only constrains the two ends of a production.";
}

/** Shows both readings, and what would settle the matter. */
export function ambiguous(readings: readonly [Term, Term], at: number, grammar: Grammar): Problem {
  const layout = new Layout(grammar);
  const [a, b] = difference(...readings);
  const write = (term: Term): string =>
    printable(layout.write(term, { maxLength: LONGEST_READING, enclose: () => true }).text);
  const alike = write(a) === write(b);
  const origin = (term: Term): string =>
    alike && term instanceof Node
      ? `   by ${quoted(term.production.text)}${term.production.sort ? ` of ${term.production.sort.name}` : ""}`
      : "";
  const lines = [a, b].map((term) => `    ${write(term)}${origin(term)}`);
  const start = a instanceof Node && a.start >= 0 ? a.start : at;
  return new Problem(
    ["this has two readings:", ...lines, `  ${remedy(a, b, alike, grammar)}`].join("\n"),
    start,
  );
}

export const laborious = (at: number): Problem =>
  new Problem(
    "the grammar leaves too many ways to read this text; add levels such as `@left 5`, or parentheses",
    at,
  );
