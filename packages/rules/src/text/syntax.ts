import { locate, type Printed, ReadError, type Source } from "@coeval/core";
import type { Grammar, Sort } from "../model/grammar.js";
import { identical } from "../terms/order.js";
import { headOf, item, NOWHERE, Node, type Term } from "../terms/term.js";
import { isWord } from "./characters.js";
import { Layout } from "./layout.js";
import { Problem } from "./problem.js";
import { Reader } from "./reader.js";
import { Scanner } from "./scanner.js";
import { END } from "./vocabulary.js";

export const MAX_PRINT_LENGTH = 2 ** 26;
/** Extra parentheses are tried one by one while their number times the text's length is below this. */
const MOST_TRIMMING = 400_000;

/** One language's reader and printer. */
export class Syntax {
  readonly #grammar: Grammar;
  readonly #layout: Layout;
  readonly #readers: { program?: Reader; result?: Reader } = {};

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.#layout = new Layout(grammar);
  }

  /** Throws `ReadError`. */
  read(source: Source, sort: Sort): Term {
    return this.#read("program", source, [sort]);
  }

  /** Reads a result as an outside program may write it. Several terms give a tuple. Throws `ReadError`. */
  readResult(source: Source, sorts: readonly Sort[]): Term {
    return this.#read("result", source, sorts);
  }

  /** Whether the reader would take this text as a name. */
  isName(text: string): boolean {
    return isWord(text) && !this.#grammar.reserved.has(text);
  }

  /**
   * Writes a term so that it reads back. Where a grammar has its own `-e`, that applied to 5 and the integer −5
   * are both written `-5`.
   */
  print(term: Term, maxLength = MAX_PRINT_LENGTH): Printed {
    const limit = Math.min(maxLength, MAX_PRINT_LENGTH);
    if (term instanceof Node && term.production.sort === undefined) {
      const parts = term.args.map((arg) => this.print(arg, limit));
      const whole = this.#layout.write(
        new Node(
          term.production,
          parts.map(({ text }) => text),
        ),
        { maxLength: limit },
      );
      return { text: whole.text, truncated: whole.truncated || parts.some(({ truncated }) => truncated) };
    }
    let places = 0;
    const bare = this.#layout.write(term, { maxLength: limit, wary: true, enclose: () => ++places < 0 });
    if (bare.truncated || places === 0) return bare;
    for (const sort of this.#sortsOf(term)) {
      if (this.#readsBack(bare.text, term, sort)) return bare;
      const enclosed = this.#enclosed(term, sort, false, limit) ?? this.#enclosed(term, sort, true, limit);
      if (enclosed) return enclosed;
    }
    return bare;
  }

  /** The sorts that a term should read back as: the widest that has it, and failing that its own. */
  #sortsOf(term: Term): Sort[] {
    const own =
      typeof term === "object" ? (term instanceof Node ? term.production.sort : term.sort) : undefined;
    if (!own) return [];
    const widest = this.#grammar.sorts.reduce<Sort>(
      (best, each) =>
        each.kind === "syntax" && each.carrier.has(headOf(term)) && each.carrier.size > best.carrier.size
          ? each
          : best,
      own,
    );
    return [...new Set([widest, own])];
  }

  /** For where levels are not enough, as with a dangling `else`: encloses all that could matter, and then as little as will do. */
  #enclosed(term: Term, sort: Sort, wary: boolean, limit: number): Printed | undefined {
    const spared = new Set<number>();
    let places = 0;
    const enclose = (place: number): boolean => {
      places = Math.max(places, place + 1);
      return !spared.has(place);
    };
    const write = (maxLength = MAX_PRINT_LENGTH): Printed =>
      this.#layout.write(term, { maxLength, wary, enclose });
    const { text } = write();
    if (!this.#readsBack(text, term, sort)) return undefined;
    for (let place = 0; place < places && places * text.length < MOST_TRIMMING; place++) {
      spared.add(place);
      if (!this.#readsBack(write().text, term, sort)) spared.delete(place);
    }
    return write(limit);
  }

  /** The offset in `text` of a node's subterm. Only nodes remember theirs, so a leaf is looked for. */
  offsetIn(text: string, parent: Node, place: number): number {
    const child = item(parent.args, place);
    if (child instanceof Node || parent.start === NOWHERE)
      return child instanceof Node ? child.start : NOWHERE;
    const earlier = parent.args.slice(0, place);
    const lastNode = earlier.findLastIndex((arg) => arg instanceof Node);
    const before = earlier[lastNode];
    const from = before instanceof Node && before.end > parent.start ? before.end : parent.start;
    let repeats = earlier.slice(lastNode + 1).filter((arg) => arg === child).length;
    const scanner = new Scanner(this.#reader("program").lexis, text, from);
    for (scanner.advance(); scanner.token !== END && scanner.start < parent.end; scanner.advance()) {
      const found =
        (scanner.value ?? text.slice(scanner.start, scanner.end)) ===
        (typeof child === "boolean" ? `${child}` : child);
      if (found && repeats-- === 0) return scanner.start;
    }
    return parent.start;
  }

  #reader(mode: "program" | "result"): Reader {
    this.#readers[mode] ??= new Reader(this.#grammar, mode);
    return this.#readers[mode];
  }

  #read(mode: "program" | "result", source: Source, sorts: readonly Sort[]): Term {
    try {
      return this.#reader(mode).read(source.text, sorts);
    } catch (thrown) {
      if (!(thrown instanceof Problem)) throw thrown;
      throw new ReadError(thrown.message, locate(source, thrown.at), thrown.incomplete);
    }
  }

  #readsBack(text: string, term: Term, sort: Sort): boolean {
    // A grammar's own `-e` or `- e`, applied to 5, will do for the integer −5.
    const explicit = (each: Term): string =>
      this.#layout
        .write(each, { maxLength: MAX_PRINT_LENGTH, wary: true, enclose: () => true })
        .text.replace(/(?<=^|\()- (?=\d)/g, "-");
    try {
      const read = this.#reader("program").read(text, [sort]);
      return identical(read, term) || explicit(read) === explicit(term);
    } catch (thrown) {
      if (thrown instanceof Problem) return false;
      throw thrown;
    }
  }
}
