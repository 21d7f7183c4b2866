import { type Recursion, recurse } from "@coeval/core";
import { lookup, type Term } from "@coeval/syntax";
import { ANY, type Family } from "../certificate.js";
import { type Code, type Codes, Grammar, type Member, type Spend } from "../grammar.js";
import type { Start } from "../pending.js";
import { type Sketch, Sketches, type Slot, slotOf } from "./shapes.js";

/** How much an analysis keeps: the depths at which it cuts, and the slots whose values it ignores. */
export interface Detail {
  readonly families: number;
  readonly calls: number;
  readonly results: number;
  readonly opaque: ReadonlySet<Slot>;
}

/** A row of the table while it grows. */
export interface Entry {
  readonly fn: Sketch;
  readonly arg: Sketch;
  readonly results: Set<Sketch>;
  /** The bodies that have read `results`, and must run again when it grows. */
  readonly readers: Set<Body>;
  /** A call on which this one was last seen to wait. */
  waitsFor?: Entry;
}

/** One of the bodies that an entry's call may run. */
interface Body {
  readonly entry: Entry;
  readonly term: Term;
  variable(index: number): Sketch;
}

/** The least table that is closed under evaluation over shapes, from one start. */
export interface Solution {
  readonly grammar: Grammar;
  readonly table: readonly Entry[];
  readonly root: Entry;
  /** The slots of all the code that has been called. */
  readonly slots: ReadonlySet<Slot>;
}

/** A call is checked by trying each row in turn, so a larger table would be slow to check. */
const MOST_ROWS = 2000;

/** At this detail the start may go wrong, or needs too many rows. */
class NoTable {}

class Analysis {
  readonly #entries = new Map<string, Entry>();
  /** The entries whose function is known only by its family. Each runs every member of that. */
  readonly #split = new Map<Family, Entry[]>();
  readonly #queue = new Set<Body>();
  readonly #slots = new Set<Slot>();
  readonly #grammar: Grammar;
  readonly #sketches: Sketches;
  readonly #detail: Detail;
  readonly #codes: Codes;
  readonly #spend: Spend;

  constructor(detail: Detail, codes: Codes, spend: Spend) {
    this.#detail = detail;
    this.#codes = codes;
    this.#spend = spend;
    this.#grammar = new Grammar(detail.families, codes, spend, (member) => {
      for (const entry of this.#split.get(member.family) ?? []) this.#runMember(entry, member);
    });
    this.#sketches = new Sketches(this.#grammar, codes, detail.opaque, spend);
  }

  solve({ term, env }: Start): Solution | undefined {
    const any = this.#sketches.member(ANY);
    const root: Entry = { fn: any, arg: any, results: new Set(), readers: new Set() };
    this.#queue.add({ entry: root, term, variable: (index) => this.#sketches.ofValue(lookup(env, index)) });
    for (const body of this.#queue) {
      this.#queue.delete(body);
      const { results, readers } = body.entry;
      const before = results.size;
      for (const found of recurse<Term, Iterable<Sketch>>((next) => this.#evaluate(body, next), body.term))
        results.add(this.#sketches.blur(found, this.#detail.results));
      if (root.results.size > 0) return undefined;
      if (results.size > before) for (const reader of readers) this.#queue.add(reader);
    }
    return { grammar: this.#grammar, table: [...this.#entries.values()], root, slots: this.#slots };
  }

  #run(entry: Entry, code: Code, parts: readonly Sketch[]): void {
    this.#spend(1 + parts.length / 4);
    for (const place of ["argument" as const, ...parts.keys()]) this.#slots.add(slotOf(code, place));
    const variable = (index: number): Sketch =>
      index === 1 ? entry.arg : (parts[code.indices.indexOf(index - 1)] ?? this.#sketches.member(ANY));
    this.#queue.add({ entry, term: code.term.body, variable });
  }

  #runMember(entry: Entry, { code, env }: Member): void {
    this.#run(
      entry,
      code,
      env.map((family) => this.#sketches.member(family)),
    );
  }

  #entry(fn: Sketch, arg: Sketch): Entry {
    const key = `${fn.id} ${arg.id}`;
    const known = this.#entries.get(key);
    if (known) return known;
    if (this.#entries.size === MOST_ROWS) throw new NoTable();
    const entry: Entry = { fn, arg, results: new Set(), readers: new Set() };
    this.#entries.set(key, entry);
    if (fn._tag === "Closure") this.#run(entry, fn.code, fn.parts);
    else {
      this.#split.get(fn.family)?.push(entry) ?? this.#split.set(fn.family, [entry]);
      for (const member of this.#grammar.members(fn.family)) this.#runMember(entry, member);
    }
    return entry;
  }

  #evaluate(body: Body, term: Term): Iterable<Sketch> | Recursion<Term, Iterable<Sketch>> {
    if (term._tag === "App") return this.#application(body, term.fn, term.arg);
    if (term._tag === "Const") return [this.#sketches.member(ANY)];
    if (term._tag === "Fun") {
      const code = this.#codes.of(term, this.#spend);
      return [this.#sketches.closure(code, code.indices.map(body.variable))];
    }
    if (term.index === 0) throw new NoTable();
    return [body.variable(term.index)];
  }

  *#application(body: Body, fnTerm: Term, argTerm: Term): Recursion<Term, Iterable<Sketch>> {
    this.#spend(1);
    const fns = [...(yield fnTerm)];
    const found = new Set<Sketch>();
    if (fns.length > 0)
      for (const arg of yield argTerm) for (const fn of fns) this.#call(body, fn, arg, found);
    return found;
  }

  #call(body: Body, fn: Sketch, arg: Sketch, found: Set<Sketch>): void {
    const code = this.#sketches.codeOf(fn);
    if (code === undefined) throw new NoTable();
    const binding: Sketch[] = [];
    const entry = this.#entry(
      this.#sketches.generalise(fn, this.#detail.calls, binding),
      this.#sketches.generalise(arg, this.#detail.calls, binding, slotOf(code, "argument")),
    );
    this.#spend(0.5 + entry.results.size / 16);
    entry.readers.add(body);
    if (entry.results.size === 0) body.entry.waitsFor = entry;
    for (const result of entry.results) found.add(this.#sketches.instance(result, binding));
  }
}

/** A table that shows `start` to diverge, if there is one at this `detail`. */
export function solve(start: Start, detail: Detail, codes: Codes, spend: Spend): Solution | undefined {
  try {
    return new Analysis(detail, codes, spend).solve(start);
  } catch (thrown) {
    if (thrown instanceof NoTable) return undefined;
    throw thrown;
  }
}
