import { locate, ReadError, type Source } from "@coeval/core";
import { type Warning, warningsOn } from "./doubts.js";
import { type Entry, type Reading, readEntries } from "./entries.js";
import { type Dialect, Lexer, PLAIN } from "./lexer.js";
import { continues, withAdvice } from "./mistakes.js";
import { marginOf } from "./outline.js";
import { type Origin, Scope } from "./scope.js";
import type { Term } from "./term.js";
import { isLatex, LAMBDA_LETTERS } from "./tokens.js";

export interface Item {
  readonly term: Term;
  /** A place for `Scope.locate`. */
  readonly at: number;
  /** As it was written. */
  readonly text: string;
}

export interface Program {
  readonly items: readonly Item[];
  /** The given scope, with this text's definitions. */
  readonly scope: Scope;
  /** The names that this text defines. */
  readonly defined: readonly string[];
  readonly warnings: readonly Warning[];
  /** If the text has no term, what it has instead, in words. */
  readonly lack?: string;
}

export interface ProgramOptions {
  /** The offset at which the program begins. What stands before it is only shown in messages. */
  readonly from?: number;
  /** To define a name of an earlier text again gives no warning. */
  readonly redefines?: boolean;
}

function read(source: Source, outer: Scope, from = 0): Reading & { readonly dialect: Dialect } {
  const attempt = (lambdaLetters: boolean): Reading & { readonly dialect: Dialect } => {
    const flat = { ...PLAIN, latex: isLatex(source.text), lambdaLetters };
    const dialect = { ...flat, margin: marginOf(new Lexer(source, from, flat)) };
    return { ...readEntries(source, outer, dialect, from), dialect };
  };
  try {
    return attempt(false);
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    const mayBeNames = [...`ˆ${LAMBDA_LETTERS}`].some((letter) => source.text.includes(letter));
    try {
      if (mayBeNames) return attempt(true);
    } catch (second) {
      if (!(second instanceof ReadError)) throw second;
    }
    throw withAdvice(error, source);
  }
}

/** The names that a print may use. One that means different things in different places is not among them. */
function shownAfter(
  entries: readonly Entry[],
  outer: Scope,
  numerals: ReadonlyMap<string, Term>,
): Set<string> {
  const shown = new Set([...outer.shown, ...numerals.keys()]);
  const [ambiguous, defined] = [new Set<string>(), new Set<string>()];
  let afterTerm = false;
  for (const { head, uses, free } of entries) {
    for (const name of uses) shown.add(name);
    for (const name of free.keys()) if (!numerals.has(name)) ambiguous.add(name);
    afterTerm ||= head === undefined;
    if (head === undefined) continue;
    const { text } = head.name;
    if (numerals.has(text) || (afterTerm && (defined.has(text) || outer.definitions.has(text))))
      ambiguous.add(text);
    defined.add(text);
    shown.add(text);
  }
  for (const name of ambiguous) shown.delete(name);
  return shown;
}

function lackOf(source: Source, entries: readonly Entry[], names: readonly string[]): string {
  const last = entries.at(-1);
  if (last === undefined) return "it has no term and no definition";
  const line = last.continuations.at(-1);
  const joined = line ? ` (${continues(source, line, last.first)})` : "";
  return `it defines ${names.length} name${names.length === 1 ? "" : "s"} and has no term${joined}`;
}

/** Reads definitions and terms. Throws `ReadError`. */
export function readProgram(
  source: Source,
  outer: Scope = Scope.empty,
  { from, redefines = false }: ProgramOptions = {},
): Program {
  const reading = read(source, outer, from);
  const { entries, lets, numerals } = reading;
  const base = outer.nextPlace;
  const definitions = new Map(outer.definitions);
  const origins = new Map<string, Origin>(outer.origins);
  const items: Item[] = [];
  for (const { first, end, head, term, uses, free } of entries) {
    const at = base + first.offset;
    if (head === undefined) items.push({ term, at, text: source.text.slice(first.offset, end) });
    else {
      definitions.set(head.name.text, term);
      origins.set(head.name.text, { at, end: base + end, uses, free: new Set(free.keys()) });
    }
  }
  const defined = [...new Set(entries.flatMap(({ head }) => head?.name.text ?? []))];
  const extras = { lets, origins, numerals, options: outer.options };
  return {
    items,
    scope: new Scope([...outer.sources, source], definitions, shownAfter(entries, outer, numerals), extras),
    defined,
    warnings: warningsOn({ ...reading, source, outer, redefines }),
    ...(items.length === 0 && { lack: lackOf(source, entries, defined) }),
  };
}

/** Reads a text that holds one term, after any definitions. Throws `ReadError`. */
export function readTerm(text: string, scope: Scope = Scope.empty, name = "<term>"): Term {
  const source = { name, text };
  const [only, second, ...more] = read(source, scope).entries.filter(({ head }) => head === undefined);
  if (only && !second) return only.term;
  const found = second ? more.length + 2 : 0;
  throw new ReadError(
    `expected one term, found ${found}`,
    locate(source, second?.first.offset ?? text.length),
  );
}
