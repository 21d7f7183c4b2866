import { type Location, locate, type Source } from "@coeval/core";
import { TermMap } from "./alpha.js";
import type { LetForm } from "./let.js";
import type { NumeralEncoding } from "./numerals.js";
import type { Term } from "./term.js";

/** How to read what could mean two things. */
export interface ReadingOptions {
  /** Digits are numerals of this encoding, and not constants. */
  readonly numerals?: NumeralEncoding;
  /** `λxy.xy` is `λx y. x y`. A name that is defined stays whole. */
  readonly singleLetters?: boolean;
}

/** Where a definition stands, and what it mentions. */
export interface Origin {
  /** Places for `Scope.locate`. */
  readonly at: number;
  readonly end: number;
  /** The definitions that it uses. */
  readonly uses: ReadonlySet<string>;
  /** The names in it that meant nothing when it was read. */
  readonly free: ReadonlySet<string>;
}

type Extras = Pick<Scope, "lets" | "origins" | "numerals" | "options">;

/** The definitions in force, and the texts that they and the terms came from. Immutable. */
export class Scope {
  static readonly empty: Scope = new Scope([], new Map(), new Set());

  readonly sources: readonly Source[];
  readonly definitions: ReadonlyMap<string, Term>;
  /** The names that a print may use: those that the user wrote, and that have one meaning. */
  readonly shown: ReadonlySet<string>;
  /** The `let`s of the sources, by the `at` of the applications that they mean. */
  readonly lets: ReadonlyMap<number, LetForm>;
  /** For each of the user's own definitions. The prelude's have none. */
  readonly origins: ReadonlyMap<string, Origin>;
  /** The numerals that were written in digits. */
  readonly numerals: ReadonlyMap<string, Term>;
  /** They hold for every text that is read in this scope. */
  readonly options: ReadingOptions;

  constructor(
    sources: readonly Source[],
    definitions: ReadonlyMap<string, Term>,
    shown: ReadonlySet<string>,
    { lets = new Map(), origins = new Map(), numerals = new Map(), options = {} }: Partial<Extras> = {},
  ) {
    this.sources = sources;
    this.definitions = definitions;
    this.shown = shown;
    this.lets = lets;
    this.origins = origins;
    this.numerals = numerals;
    this.options = options;
  }

  withOptions(options: ReadingOptions): Scope {
    const { lets, origins, numerals } = this;
    const kept = options.numerals === this.options.numerals ? numerals : undefined;
    return new Scope(this.sources, this.definitions, this.shown, { lets, origins, numerals: kept, options });
  }

  /** Places run on from one source to the next. This is the first place of a further one. */
  get nextPlace(): number {
    return this.sources.reduce((sum, { text }) => sum + text.length + 1, 0);
  }

  /** Where the `at` of a term is, if it was read in this scope. */
  locate(at: number): Location | undefined {
    let offset = at;
    for (const source of at < 0 ? [] : this.sources) {
      if (offset <= source.text.length) return locate(source, offset);
      offset -= source.text.length + 1;
    }
    return undefined;
  }

  /** A definition of the user's, as it was written. */
  textOf(name: string): string | undefined {
    const origin = this.origins.get(name);
    let start = origin?.at ?? -1;
    for (const { text } of origin ? this.sources : []) {
      if (origin && start <= text.length) return text.slice(start, start + origin.end - origin.at);
      start -= text.length + 1;
    }
    return undefined;
  }

  /** The definitions that a print may use. */
  abbreviations(): Map<string, Term> {
    return new Map(
      [...this.numerals, ...this.definitions].filter(
        ([name, term]) => this.shown.has(name) && term.height > 1,
      ),
    );
  }
}

/** For the `abbreviate` option of a print. A definition's own term gets its name; a copy, the first that fits. */
export function abbreviator(definitions: ReadonlyMap<string, Term>): (term: Term) => string | undefined {
  const exact = new Map<Term, string>();
  const equal = new TermMap<string>();
  for (const [name, term] of [...definitions].reverse()) {
    exact.set(term, name);
    equal.set(term, name);
  }
  return (term) => exact.get(term) ?? equal.get(term);
}
