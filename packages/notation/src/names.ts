import type { Notation } from "@coeval/core";
import {
  type App,
  FIX,
  type LetForm,
  type PrintOptions,
  print,
  type Scope,
  type Term,
  type Wording,
} from "@coeval/syntax";
import { type Entry, Lexicon } from "./lexicon.js";
import type { Functional } from "./recursion.js";

export interface ShowOptions extends Omit<PrintOptions, "abbreviate" | "wording" | "greek"> {
  /** Writes out the term itself even if it has a name. */
  readonly expand?: boolean;
}

export interface LegendOptions {
  /** The room for a line. */
  readonly width?: number;
  /** Explains the program's definitions too, for a reader who does not have the program. */
  readonly definitions?: boolean;
}

const MOST_IN_LEGEND = 40;
const MOST_SAME = 5;

const subscript = (n: number): string =>
  String(n).replace(/\d/g, (digit) => String.fromCharCode(0x2080 + Number(digit)));

/**
 * Prints terms in the words of one program: with its `let`s, and with names for the terms that it names.
 * Among all that one `Names` prints, a name stands for one term, and `legend` says which.
 */
export class Names {
  readonly #program: Term;
  readonly #scope: Scope;
  readonly #greek: boolean;
  #made: Lexicon | undefined;
  readonly #names = new Map<Entry, string>();
  readonly #owners = new Map<string, Entry>();
  /** The entries whose names a reader has seen. */
  readonly #seen = new Set<Entry>();

  constructor(program: Term, scope: Scope, { greek = false }: { readonly greek?: boolean } = {}) {
    this.#program = program;
    this.#scope = scope;
    this.#greek = greek;
  }

  get #lexicon(): Lexicon {
    this.#made ??= new Lexicon(this.#program, this.#scope);
    return this.#made;
  }

  show(term: Term, options?: ShowOptions): string {
    const named = new Set<string>();
    return this.#note(this.#print(term, options, named), named);
  }

  /** `show`, for whatever takes a notation. */
  notation(maxLength: number): Notation<Term> {
    return (term, width = maxLength) => this.show(term, { maxLength: width });
  }

  /** Lets `compose` try several prints. Only the names in the text that it returns count as shown. */
  choose(compose: (draft: (term: Term, options?: ShowOptions) => string) => string): string {
    const named = new Set<string>();
    return this.#note(
      compose((term, options) => this.#print(term, options, named)),
      named,
    );
  }

  /** `the same as true`, if the program gives this value names of its own. */
  sameAs(value: Term): string[] {
    const entries = this.#lexicon
      .equalTo(value)
      .filter(({ kind, term }) => (kind === "let" || kind === "definition") && term !== this.#program);
    const words = [...new Set(entries.map(({ word }) => word))].slice(0, MOST_SAME);
    return words.length > 0 ? [`the same as the program's ${words.join(", ")}`] : [];
  }

  /** How an application was written, if as a `let`. */
  letOf(term: App): LetForm | undefined {
    const form = this.#scope.lets.get(term.at);
    return term.fn._tag === "Fun" && term.fn !== FIX && term.fn.param === form?.name ? form : undefined;
  }

  /** Whether the program may have a recursive function with a name. */
  get hasRecursion(): boolean {
    return this.#lexicon.hasRecursion;
  }

  /** Whether this is a recursive function that has a name. */
  isRecursive(term: Term): boolean {
    const kind = this.#lexicon.find(term)?.kind;
    return kind === "knot" || kind === "unfolded";
  }

  /** Gives a recursive function its name as it was written, with no mark, if no print has used that name yet. */
  favour(term: Term): void {
    const entry = this.#lexicon.find(term);
    if (!entry || this.#names.has(entry) || this.#owners.has(entry.word)) return;
    const { reserved } = this.#lexicon;
    const holder = reserved.get(entry.word);
    const isOwn =
      holder &&
      "functional" in entry &&
      holder.term._tag === "App" &&
      this.#unfoldsTo(holder, entry.functional);
    if (isOwn || !reserved.has(entry.word)) this.#give(entry, entry.word);
  }

  /** The names that have been shown, and their terms. */
  meanings(): Map<string, Term> {
    return new Map([...this.#seen].map((entry) => [this.#nameOf(entry), entry.term]));
  }

  /** What each name that has been shown stands for, one a line, and so on for the names in those lines. */
  legend({ width = 100, definitions = false }: LegendOptions = {}): string[] {
    const lines: string[] = [];
    for (const entry of this.#seen) {
      const name = this.#nameOf(entry);
      const isAsDefined = this.#lexicon.reserved.get(name) === entry;
      if (isAsDefined && !definitions) continue;
      if (lines.length === MOST_IN_LEGEND) return [...lines, "… and more names of the program"];
      lines.push(this.#explain(entry, name, width));
    }
    return lines;
  }

  /** Whether a definition is this recursion's fixed point, or a `let rec` of it. */
  #unfoldsTo({ term }: Entry, functional: Functional): boolean {
    if (term._tag !== "App") return false;
    return term.arg === functional || (term.arg._tag === "App" && term.arg.arg === functional);
  }

  #explain(entry: Entry, name: string, width: number): string {
    const written = (lead: string, term: Term): string =>
      lead + this.show(term, { expand: true, maxLength: Math.max(20, width - lead.length - 1) });
    if (entry.kind === "fixed point") return written(`${name} is the fixed point of `, entry.functional);
    if (entry.kind !== "knot") return written(`${name} = `, entry.term);
    const unfolded = this.#lexicon.partOf(entry.functional, "unfolded");
    const lead = `${name} is the recursive function that unfolds to `;
    if (unfolded && this.#seen.has(unfolded)) return lead + this.#nameOf(unfolded);
    return written(lead, unfolded?.term ?? entry.term);
  }

  #print(term: Term, { expand, ...options }: ShowOptions = {}, named: Set<string>): string {
    const wording: Wording = {
      letOf: (each) => this.letOf(each),
      nameOf: (each, site) => {
        const entry = expand && each === term ? undefined : this.#lexicon.find(each, site);
        const name = entry && this.#nameOf(entry);
        if (name !== undefined) named.add(name);
        return name;
      },
    };
    return print(term, { ...options, greek: this.#greek, wording });
  }

  /** A name that was cut off needs no legend. */
  #note(text: string, named: ReadonlySet<string>): string {
    for (const name of named) {
      const entry = this.#owners.get(name);
      if (entry && text.includes(name)) this.#seen.add(entry);
    }
    return text;
  }

  /** The entry's word, with a prime for each unfolding that leads to it, and a number if another term has that name. */
  #nameOf(entry: Entry): string {
    const known = this.#names.get(entry);
    if (known !== undefined) return known;
    const { reserved } = this.#lexicon;
    const unfolded = entry.kind === "knot" ? this.#lexicon.partOf(entry.functional, "unfolded") : undefined;
    const holder = reserved.get(entry.word);
    const isDefined =
      entry.kind === "unfolded" && holder !== undefined && this.#unfoldsTo(holder, entry.functional);
    const stem = unfolded ? `${this.#nameOf(unfolded)}'` : isDefined ? `${entry.word}'` : entry.word;
    const isFree = (name: string): boolean =>
      !this.#owners.has(name) && (!reserved.has(name) || reserved.get(name) === entry);
    let name = stem;
    for (let n = 2; !isFree(name); n++) name = stem + subscript(n);
    return this.#give(entry, name);
  }

  #give(entry: Entry, name: string): string {
    this.#names.set(entry, name);
    this.#owners.set(name, entry);
    return name;
  }
}
