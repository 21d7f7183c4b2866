import type { ReadError, Source } from "@coeval/core";
import type { LetForm } from "./let.js";
import { lettersOf } from "./letters.js";
import { type Dialect, Lexer } from "./lexer.js";
import { itemEndError } from "./mistakes.js";
import { MAX_NUMERAL, Numerals } from "./numerals.js";
import { letsWithoutIn, startsDefinition } from "./outline.js";
import { type Context, type Head, Parser } from "./parser.js";
import type { Scope } from "./scope.js";
import { constant, type Term } from "./term.js";
import type { Token } from "./tokens.js";

/** A definition or a term of a text, with what was noticed on the way through it. */
export interface Entry {
  readonly first: Token;
  readonly end: number;
  /** For a definition. */
  readonly head: Head | undefined;
  readonly term: Term;
  readonly uses: ReadonlySet<string>;
  /** The names and numbers that nothing defined, with the offset of the first use of each. */
  readonly free: ReadonlyMap<string, number>;
  /** The first tokens of the indented lines that went on with it when it was complete. */
  readonly continuations: readonly Token[];
  /** A free name made of letters that stand run together in a binder around it, and that binder. */
  readonly runTogether: { readonly name: string; readonly binder: string } | undefined;
}

export interface Reading {
  readonly entries: readonly Entry[];
  readonly lets: ReadonlyMap<number, LetForm>;
  readonly numerals: ReadonlyMap<string, Term>;
  /** The offsets of the comments that `#` opens. */
  readonly hashes: readonly number[];
}

/** No binder of more letters is taken for several, and no more binders than this are searched. */
const MOST = { letters: 8, binders: 64 };

function binderOfLetters(
  name: string,
  binders: ReadonlyMap<string, unknown>,
  isDefined: (name: string) => boolean,
): string | undefined {
  if (binders.size > MOST.binders) return undefined;
  const letters = lettersOf(name);
  const words = [...binders.keys()]
    .filter((binder) => binder.length <= 2 * MOST.letters)
    .map((binder) => ({ binder, parts: lettersOf(binder) }));
  const joined = words.filter(
    ({ parts }) => parts.length > 1 && parts.length <= MOST.letters && new Set(parts).size === parts.length,
  );
  const holder = (letter: string): string | undefined =>
    joined.find(({ parts }) => parts.includes(letter))?.binder;
  const allKnown = letters.every((letter) => holder(letter) || binders.has(letter) || isDefined(letter));
  return allKnown ? letters.map(holder).find(Boolean) : undefined;
}

/** Reads a text into its definitions and terms, from the offset `from` on. Throws `ReadError`. */
export function readEntries(source: Source, outer: Scope, dialect: Dialect, from: number): Reading {
  const entries: Entry[] = [];
  const defined = new Map<string, Term>();
  const [lets, numerals] = [new Map(outer.lets), new Map(outer.numerals)];
  const hashes: number[] = [];
  const encoded = outer.options.numerals && new Numerals(outer.options.numerals);
  const meaning = (name: string): Term | undefined => defined.get(name) ?? outer.definitions.get(name);
  const isDefined = (name: string): boolean => meaning(name) !== undefined;
  const blank = (): {
    uses: Set<string>;
    free: Map<string, number>;
    continuations: Token[];
    runTogether: Entry["runTogether"];
  } => ({
    uses: new Set(),
    free: new Map(),
    continuations: [],
    runTogether: undefined,
  });
  let noticed = blank();
  const lookUp = (name: string, offset: number): Term | undefined => {
    if (isDefined(name)) noticed.uses.add(name);
    else if (!noticed.free.has(name)) noticed.free.set(name, offset);
    return meaning(name);
  };
  const lexer = new Lexer(source, from, dialect, (offset) => hashes.push(offset));
  const tooLarge = (offset: number): ReadError =>
    lexer.error(`the input is too large: it has a numeral above ${MAX_NUMERAL}`, offset);
  const context: Context = {
    base: outer.nextPlace,
    singleLetters: outer.options.singleLetters ?? false,
    lets,
    isDefined,
    definition(name, offset, binders) {
      const isNew = !isDefined(name) && !noticed.free.has(name) && !noticed.runTogether;
      const binder = isNew ? binderOfLetters(name, binders, isDefined) : undefined;
      if (binder) noticed.runTogether = { name, binder };
      return lookUp(name, offset);
    },
    number(digits, offset) {
      const term = lookUp(digits, offset);
      if (term || !encoded) return term ?? constant(BigInt(digits));
      if (Number(digits) > MAX_NUMERAL) throw tooLarge(offset);
      const numeral = numerals.get(digits) ?? encoded.of(Number(digits));
      numerals.set(digits, numeral);
      return numeral;
    },
    continued: (token) => noticed.continuations.push(token),
  };
  const parser = new Parser(lexer, context);
  let topLevelLets: ReadonlySet<number> | undefined;
  for (;;) {
    while (lexer.skip(";"));
    const first = lexer.token;
    if (first.kind === "end") return { entries, lets, numerals, hashes };
    if (first.kind === "let") topLevelLets ??= letsWithoutIn(lexer);
    const defines = topLevelLets?.has(first.offset) ? lexer.skip("let") : startsDefinition(lexer);
    const head = defines ? parser.head() : undefined;
    const term = head ? parser.definition(head) : parser.term();
    if (head) defined.set(head.name.text, term);
    const ends = lexer.at(";", "end") || (lexer.token.flush && !lexer.at("=", ")", "in"));
    if (!ends) throw itemEndError(lexer, source, first, head, noticed.continuations.at(-1));
    entries.push({ first, end: lexer.passedEnd, head, term, ...noticed });
    noticed = blank();
  }
}
