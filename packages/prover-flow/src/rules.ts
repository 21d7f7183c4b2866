import { type Checked, type Meter, type Recursion, recurse } from "@coeval/core";
import { type Closure, type Fun, lookup, outerIndices, type Term, TermMap } from "@coeval/syntax";
import { ANY, type Certificate, type Family, type Production } from "./certificate.js";
import { goalAt, Rejected, type Value } from "./goal.js";

/** Evaluation over families, by the certificate's grammar and table. */
class Abstraction {
  readonly #codes = new TermMap<{ readonly indices: number[]; readonly families: Map<string, Family> }>();
  readonly #table = new Map<string, readonly Family[]>();
  readonly #known = new Map<Value, Family>();
  readonly #meter: Meter;

  constructor({ grammar, table }: Certificate, meter: Meter) {
    this.#meter = meter;
    for (const { family, code, env } of grammar) {
      const entry = this.#codes.get(code) ?? { indices: outerIndices(code), families: new Map() };
      if (entry.indices.length !== env.length)
        throw new Rejected(`a closure of family ${family} needs ${entry.indices.length} values`);
      this.#codes.set(code, entry);
      entry.families.set(env.join(), family);
      meter.poll();
    }
    for (const { fn, arg, results } of table) this.#table.set(`${fn} ${arg}`, results);
  }

  indicesOf(code: Fun): readonly number[] {
    return this.#codes.get(code)?.indices ?? [];
  }

  /** The family of a closure, given those of its variables. One that the grammar lacks is still in ANY. */
  #make(code: Fun, env: readonly Family[]): Family {
    return this.#codes.get(code)?.families.get(env.join()) ?? ANY;
  }

  familyOf(value: Value | undefined): Family {
    return recurse<Value | undefined, Family>(
      (next) => (next?._tag === "Closure" ? (this.#known.get(next) ?? this.#closure(next)) : ANY),
      value,
    );
  }

  *#closure(value: Closure<Fun>): Recursion<Value | undefined, Family> {
    const env: Family[] = [];
    for (const index of this.indicesOf(value.code)) env.push(yield lookup(value.env, index));
    this.#meter.work();
    this.#known.set(value, this.#make(value.code, env));
    return this.#make(value.code, env);
  }

  /** The families that a term's value may be in. Throws if the term may go wrong. */
  results(root: Term, variable: (index: number) => Family): readonly Family[] {
    return recurse<Term, readonly Family[]>((term) => {
      this.#meter.work();
      if (term._tag === "App") return this.#application(term.fn, term.arg);
      if (term._tag === "Fun") return [this.#make(term, this.indicesOf(term).map(variable))];
      if (term._tag === "Var" && term.index === 0)
        throw new Rejected(`the free variable ${term.name} may be reached`);
      return [term._tag === "Var" ? variable(term.index) : ANY];
    }, root);
  }

  *#application(fnTerm: Term, argTerm: Term): Recursion<Term, readonly Family[]> {
    const fns = yield fnTerm;
    const args = fns.length > 0 ? yield argTerm : [];
    const all = new Set<Family>();
    for (const fn of fns) {
      for (const arg of args) {
        this.#meter.work();
        const results = fn === ANY ? undefined : this.#table.get(`${fn} ${arg}`);
        if (results === undefined)
          throw new Rejected(
            fn === ANY
              ? "a value that may be a constant is applied"
              : `the table lacks the call of ${fn} on ${arg}`,
          );
        for (const result of results) all.add(result);
      }
    }
    return [...all];
  }
}

/**
 * The trusted check. By induction on ⇒, the table bounds the result of every call in it. So the goal has no
 * value, and nothing that it reaches goes wrong; by the progress argument of section 8.2, it diverges.
 */
export function check(certificate: Certificate, meter: Meter): Checked<Term> {
  const { term, after, grammar, table } = certificate;
  let step = "grammar";
  try {
    if (term.reach > 0) throw new Rejected("the term has an index with no binder");
    const abstraction = new Abstraction(certificate, meter);
    const members = new Map<Family, Production[]>();
    for (const production of grammar)
      members.get(production.family)?.push(production) ?? members.set(production.family, [production]);
    for (const [place, { fn, arg, results }] of table.entries()) {
      step = `table row ${place}`;
      for (const { code, env } of members.get(fn) ?? []) {
        const captured = new Map(abstraction.indicesOf(code).map((index, n) => [index + 1, env[n]]));
        const found = abstraction.results(code.body, (index) =>
          index === 1 ? arg : (captured.get(index) ?? ANY),
        );
        const missing = found.find((family) => !results.includes(family));
        if (missing !== undefined) throw new Rejected(`the call may also give a value of family ${missing}`);
      }
    }
    step = "goal";
    const goal = goalAt(term, after, meter);
    const results = abstraction.results(goal.term, (index) => abstraction.familyOf(lookup(goal.env, index)));
    if (results.length > 0) throw new Rejected(`it may give a value of family ${results[0]}`);
    return { valid: true, statement: { claim: "diverges", program: term } };
  } catch (thrown) {
    if (thrown instanceof Rejected) return { valid: false, step, cause: thrown.message };
    throw thrown;
  }
}
