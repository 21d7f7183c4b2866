import { type Recursion, recurse } from "@coeval/core";
import { lookup, type Term } from "@coeval/syntax";
import { ANY, type Certificate, type Family } from "./certificate.js";
import { type Codes, Grammar, type Member, type Spend } from "./grammar.js";
import type { Start } from "./pending.js";
import type { Method } from "./search.js";
import { cycleFrom } from "./waiting.js";

const DEEPEST_CUT = 12;

/** A row of the table while it grows. */
interface Entry {
  readonly fn: Family;
  readonly arg: Family;
  readonly results: Family[];
  /** The tasks that have read `results`, and must run again when it grows. */
  readonly readers: Set<Task>;
  /** A call on which this one was last seen to wait. */
  waitsFor?: Entry;
}

/** The evaluation of one body, for one entry. */
interface Task {
  readonly entry: Entry;
  readonly term: Term;
  variable(index: number): Family;
}

/** The approximation allows an error or a result, so it proves nothing. */
class TooCoarse {}

/** The least table that is closed under abstract evaluation of one start. */
class Analysis {
  readonly #entries = new Map<Family, Map<Family, Entry>>();
  readonly #queue = new Set<Task>();
  readonly #codes: Codes;
  readonly #spend: Spend;
  readonly grammar: Grammar;
  readonly root: Entry = { fn: ANY, arg: ANY, results: [], readers: new Set() };

  constructor(depth: number, codes: Codes, spend: Spend) {
    this.#codes = codes;
    this.#spend = spend;
    this.grammar = new Grammar(depth, codes, spend, (member) => {
      for (const entry of this.#entries.get(member.family)?.values() ?? []) this.#schedule(entry, member);
    });
  }

  get table(): Entry[] {
    return [...this.#entries.values()].flatMap((byArg) => [...byArg.values()]);
  }

  solve({ term, env }: Start): void {
    this.#queue.add({
      entry: this.root,
      term,
      variable: (index) => this.grammar.familyOf(lookup(env, index)),
    });
    for (const task of this.#queue) {
      this.#queue.delete(task);
      const { results, readers } = task.entry;
      const before = results.length;
      const found = recurse<Term, readonly Family[]>((next) => this.#evaluate(task, next), task.term);
      this.#spend((found.length * before) / 64);
      results.push(...found.filter((family) => !results.includes(family)));
      if (this.root.results.length > 0) throw new TooCoarse();
      if (results.length > before) for (const reader of readers) this.#queue.add(reader);
    }
  }

  #schedule(entry: Entry, { code, env }: Member): void {
    this.#spend(1);
    const variable = (index: number): Family =>
      index === 1 ? entry.arg : (env[code.indices.indexOf(index - 1)] ?? ANY);
    this.#queue.add({ entry, term: code.term.body, variable });
  }

  #entry(fn: Family, arg: Family): Entry {
    const byArg = this.#entries.get(fn) ?? new Map<Family, Entry>();
    const known = byArg.get(arg);
    if (known) return known;
    const entry: Entry = { fn, arg, results: [], readers: new Set() };
    this.#entries.set(fn, byArg.set(arg, entry));
    for (const member of this.grammar.members(fn)) this.#schedule(entry, member);
    return entry;
  }

  #evaluate(task: Task, term: Term): readonly Family[] | Recursion<Term, readonly Family[]> {
    if (term._tag === "App") return this.#application(task, term.fn, term.arg);
    if (term._tag === "Const") return [ANY];
    if (term._tag === "Var") {
      if (term.index === 0) throw new TooCoarse();
      return [task.variable(term.index)];
    }
    const code = this.#codes.of(term, this.#spend);
    return [this.grammar.make(code, code.indices.map(task.variable))];
  }

  *#application(task: Task, fnTerm: Term, argTerm: Term): Recursion<Term, readonly Family[]> {
    this.#spend(1);
    const fns = yield fnTerm;
    const args = fns.length > 0 ? yield argTerm : [];
    const all = new Set<Family>();
    for (const fn of fns) {
      for (const arg of args) {
        if (fn === ANY) throw new TooCoarse();
        const entry = this.#entry(fn, arg);
        this.#spend(0.25 + entry.results.length / 16);
        entry.readers.add(task);
        if (entry.results.length === 0) task.entry.waitsFor = entry;
        for (const result of entry.results) all.add(result);
      }
    }
    return [...all];
  }
}

/** A certificate that `start` diverges, if closures cut at `depth` are fine enough to show it. */
function analyse(
  term: Term,
  start: Start,
  depth: number,
  codes: Codes,
  spend: Spend,
): Certificate | "too coarse" | "hopeless" {
  const analysis = new Analysis(depth, codes, spend);
  try {
    analysis.solve(start);
  } catch (thrown) {
    if (thrown instanceof TooCoarse) return analysis.grammar.merges ? "too coarse" : "hopeless";
    throw thrown;
  }
  const grammar = analysis.grammar.productions();
  // The search numbers shallower shapes too. A certificate numbers its families from 1.
  const numbers = new Map([[ANY, ANY]]);
  for (const { family } of grammar) if (!numbers.has(family)) numbers.set(family, numbers.size);
  const number = (family: Family): Family => numbers.get(family) ?? ANY;
  const row = ({ fn, arg, results }: Entry): Certificate["table"][number] => ({
    fn: number(fn),
    arg: number(arg),
    results: results.map(number),
  });
  return {
    term,
    after: start.after,
    grammar: grammar.map(({ family, code, env }) => ({ family: number(family), code, env: env.map(number) })),
    table: analysis.table.map(row),
    cycle: cycleFrom(analysis.root).map(row),
  };
}

export const overFamilies: Method<Certificate> = { levels: DEEPEST_CUT + 1, analyse };
