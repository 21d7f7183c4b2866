import type { Drawing, Notation } from "@coeval/core";
import { outerIndices, replaceIndices, type Term, variable } from "@coeval/syntax";
import { ANY, type Certificate, type Family, type Production, type Row } from "./certificate.js";
import { asWritten } from "./written.js";

/** How much of the grammar the explanation shows. */
const FAMILIES = 3;
const ALTERNATIVES = 3;
const WIDTH = 70;
/** A family that is one closure is written as its term, to this depth. */
const INLINE_DEPTH = 3;
const TALLEST_WHOLE = 24;

const nameOf = (family: Family): string => (family === ANY ? "any" : `V${family}`);

/** Writes the families of a certificate. */
class Families {
  readonly #members = new Map<Family, Production[]>();

  constructor(grammar: readonly Production[]) {
    for (const production of grammar) {
      this.#members.get(production.family)?.push(production) ??
        this.#members.set(production.family, [production]);
    }
  }

  of(family: Family): readonly Production[] {
    return this.#members.get(family) ?? [];
  }

  /** The families that the members of this one hold, at any depth. */
  inside(family: Family): Set<Family> {
    const found = new Set(this.of(family).flatMap(({ env }) => env));
    for (const next of found) for (const { env } of this.of(next)) for (const held of env) found.add(held);
    return found;
  }

  /** Whether it holds values of any size. */
  grows(family: Family): boolean {
    return this.inside(family).has(family);
  }

  /** The term of a family with one member, or else its name, which is added to `named`. */
  term(family: Family, named: Set<Family>, depth = INLINE_DEPTH): Term {
    const [only, ...more] = this.of(family);
    if (only && more.length === 0 && depth > 0) return this.member(only, named, depth - 1);
    if (family !== ANY) named.add(family);
    return variable(nameOf(family));
  }

  /** A family of one closure, which holds only known values, is written whole, since the program may have a name for it. */
  inRow(production: Production): Term {
    const held = new Set<Family>();
    const whole = this.member(production, held, INLINE_DEPTH);
    return held.size === 0 && this.of(production.family).length === 1 && whole.height <= TALLEST_WHOLE
      ? whole
      : this.member(production, held, 0);
  }

  member({ code, env }: Production, named: Set<Family>, depth: number): Term {
    const indices = outerIndices(code);
    const values = env.map((family) => this.term(family, named, depth));
    return replaceIndices(code, (index) => values[indices.indexOf(index)] ?? code);
  }
}

/** Of a cycle of calls, the one to speak of: on a growing argument, and of the user's code before `let rec`'s. */
function telling(cycle: readonly Row[], families: Families): Row | undefined {
  const worth = ({ fn, arg }: Row): number => {
    const body = families.of(fn)[0]?.code.body;
    const forwards = body?._tag === "App" && body.arg._tag === "Var" && body.height <= 3;
    return (families.grows(arg) ? 2 : 0) + (forwards ? 0 : 1);
  };
  return cycle.slice(0, 50).toSorted((a, b) => worth(b) - worth(a))[0];
}

/** Which function is called on which values, and why that never ends. */
export function explain(
  { term, after, grammar, table, cycle = [] }: Certificate,
  show: Notation<Term>,
): string[] {
  const families = new Families(grammar);
  const call = telling(cycle, families);
  const code = call && families.of(call.fn)[0]?.code;
  const lines: string[] = [];
  if (call && code) {
    const named = new Set<Family>();
    const arg = families.term(call.arg, named);
    const on =
      call.arg === ANY
        ? "a constant"
        : arg._tag === "Var"
          ? `values of the family ${arg.name}`
          : show(arg, WIDTH);
    lines.push(
      `The function ${show(asWritten(code, term).term, WIDTH)} is called on ${on}, and no such call returns.`,
    );
    if (!families.grows(call.arg) && families.grows(call.fn)) {
      lines.push(`Its closures, the family ${nameOf(call.fn)}, grow.`);
      named.add(call.fn);
    }
    let shown = 0;
    for (const family of named) {
      if (shown++ === FAMILIES) break;
      const members = families.of(family);
      const written = members
        .slice(0, ALTERNATIVES)
        .map((member) => show(families.member(member, named, 1), WIDTH));
      lines.push(
        `${nameOf(family)} ::= ${written.join(" | ")}${members.length > ALTERNATIVES ? " | …" : ""}`,
      );
    }
  }
  const whole = after === 0 ? "the term" : `the call of step ${after}`;
  lines.push(
    `A table of ${table.length} calls covers all that ${whole} can do. None goes wrong, and ${whole} gets no result.`,
  );
  return lines;
}

/** The explanation, and then the grammar and the table that uses it, as one list of rows. */
export function draw(certificate: Certificate, show: Notation<Term>): Drawing {
  const { grammar, table } = certificate;
  const families = new Families(grammar);
  const row = (n: number): string[] => {
    const production = grammar[n];
    if (production) return [`${nameOf(production.family)} holds`, show(families.inRow(production))];
    const { fn = ANY, arg = ANY, results = [] } = table[n - grammar.length] ?? {};
    return [
      `${nameOf(fn)} applied to ${nameOf(arg)}`,
      results.length > 0 ? `gives ${results.map(nameOf).join(" or ")}` : "never returns",
    ];
  };
  return {
    explanation: explain(certificate, show),
    table: { columns: ["family or call", "closures or results"], size: table.length + grammar.length, row },
  };
}
