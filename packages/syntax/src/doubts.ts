import { type Location, locate, type Source } from "@coeval/core";
import { type Entry, type Reading, readEntries } from "./entries.js";
import type { LetForm } from "./let.js";
import type { Dialect } from "./lexer.js";
import { COMMENTS, continues, lineBefore } from "./mistakes.js";
import { print } from "./print.js";
import { abbreviator, Scope } from "./scope.js";
import { outerIndices } from "./substitute.js";
import type { App, Term } from "./term.js";

/** Text that was read, but that probably does not mean what its author meant. */
export interface Warning {
  readonly message: string;
  readonly location: Location;
}

/** A text as it was read. */
export interface Text extends Reading {
  readonly source: Source;
  readonly dialect: Dialect;
  readonly outer: Scope;
  /** Whether to define a name of an earlier text again is meant, as it is in a REPL. */
  readonly redefines: boolean;
}

/** The message is made only if the doubt is reported. */
type Doubt = readonly [offset: number, message: () => string];

const MOST_OF_A_KIND = 3;

/** Words that start a definition in other languages. Those of the second kind are plausible names too. */
const DEFINERS = /^(?:def|define|defn|defun|definition|letrec|let|macro)$/i;
const PERHAPS_DEFINERS = /^(?:val|var|const|set|fn|func|function|term|local)$/i;
/** Names that a programmer would try to match an argument against. */
const CONSTRUCTORS = /^(?:\p{Lu}|(?:true|false|zero|nil)$)/u;

/** Whether a definition's value uses its `n`-th parameter, from 0. */
function usesParameter(term: Term, n: number): boolean {
  let body = term;
  for (let passed = 0; passed <= n && body._tag === "Fun"; passed++) body = body.body;
  return body.height > 20 || outerIndices(body)[0] === 1;
}

function* foreignDefinitions({ entries }: Text): Generator<Doubt> {
  const used = new Set(entries.flatMap(({ uses }) => [...uses]));
  for (const { first, head, term } of entries) {
    const [meant] = head?.params ?? [];
    if (!head || meant === undefined || first.kind === "let" || used.has(head.name.text)) continue;
    const { text, offset } = head.name;
    if (DEFINERS.test(text) || (PERHAPS_DEFINERS.test(text) && !usesParameter(term, 0))) {
      const instead = text.toLowerCase() === "letrec" ? "write `let rec`" : `leave out \`${text}\``;
      yield [offset, () => `this defines a function named \`${text}\`; to define \`${meant}\`, ${instead}`];
    } else if (head.params.includes("where")) {
      yield [
        offset,
        () =>
          `this defines \`${text}\`, with a parameter named \`where\`; for a local name, write \`let … in …\``,
      ];
    }
  }
}

function* repeatedDefinitions({ entries, source, outer, redefines }: Text): Generator<Doubt> {
  const earlier = new Map<string, number>();
  for (const { head, term } of entries) {
    if (!head) continue;
    const { text, offset } = head.name;
    const here = earlier.get(text);
    const elsewhere = redefines ? undefined : outer.origins.get(text)?.at;
    const isRepeated = (here ?? elsewhere) !== undefined && !(DEFINERS.test(text) && head.params.length > 0);
    const hiding = head.params.find(
      (param, n) =>
        (earlier.has(param) ||
          (isRepeated || outer.definitions.has(text) ? outer.definitions : outer.origins).has(param)) &&
        (isRepeated || (CONSTRUCTORS.test(param) && !head.recursive && !usesParameter(term, n))),
    );
    const hides = `its parameter \`${hiding}\` hides a definition: a parameter takes any argument, and is not a pattern`;
    earlier.set(text, offset);
    if (isRepeated) {
      yield [
        offset,
        () => {
          const place = here === undefined ? outer.locate(elsewhere ?? -1) : locate(source, here);
          const where = here === undefined ? `${place?.file}:${place?.line}` : `line ${place?.line}`;
          return `\`${text}\` is defined twice, and from here on this replaces the definition at ${where}${hiding ? `; ${hides}` : ""}`;
        },
      ];
    } else if (hiding) yield [offset, () => `in \`${text}\`, ${hides}`];
  }
}

/** Digits that were read as a constant, above their definition as a name. */
function* earlyNumerals({ entries, outer }: Text): Generator<Doubt> {
  const named = new Set(
    entries.flatMap(({ head }) => (head?.name.kind === "number" ? [head.name.text] : [])),
  );
  for (const { free } of named.size > 0 && !outer.options.numerals ? entries : []) {
    for (const [digits, offset] of free)
      if (named.delete(digits))
        yield [offset, () => `\`${digits}\` is a constant here, since its definition comes later`];
  }
}

function* hashComments({ hashes, source }: Text): Generator<Doubt> {
  for (const offset of hashes) {
    const rest = source.text.slice(offset, offset + 80);
    const [word] = /^#(?:t|f|true|false|\d+)(?![\p{L}\p{N}_'.:-])/iu.exec(rest) ?? [];
    const isInTerm = lineBefore(source, offset).trim() !== "";
    const found = isInTerm ? word : /^#[\p{L}_]\w*(?=[ \t]*:?=[ \t]*#)/u.exec(rest)?.[0];
    if (found) yield [offset, () => `\`${found}\` starts a comment, so the rest of this line is not read`];
  }
}

function* semicolonComments({ entries, source }: Text): Generator<Doubt> {
  for (const { first, end, head, free } of entries) {
    if (head || first.indent >= 0 || first.kind !== "name") continue;
    const before = lineBefore(source, first.offset);
    const isProse =
      free.size > 1 &&
      /^\p{L}{2,}( \p{L}+)+$/u.test(source.text.slice(first.offset, Math.min(end, first.offset + 200)));
    const isUndefined = [...free.keys()].some((name) => !/^\d/.test(name));
    if ((/^\s*;|;;\s*$/.test(before) && isUndefined) || (isProse && /;\s*$/.test(before)))
      yield [first.offset, () => `this is read as a term: ${COMMENTS}`];
  }
}

function* strayIndentation({ entries, source, dialect }: Text): Generator<Doubt> {
  for (const { first, head, continuations, free } of entries) {
    const stray = continuations.find(({ text, offset, indent }) => {
      const afterEmptyLine = /\n\s*\n\s*$/.test(source.text.slice(Math.max(0, offset - 100), offset));
      const startsUse = text === head?.name.text && free.get(text) === offset;
      return (
        indent <= first.indent || afterEmptyLine || (head && (startsUse || indent === dialect.margin + 1))
      );
    });
    if (stray)
      yield [
        stray.offset,
        () => `${continues(source, stray, first)}; an item of its own starts on an unindented line`,
      ];
  }
}

/** An entry as it would read with single letters, if fewer of its names would then be free. */
function withSingleLetters(
  { first, end, free }: Entry,
  { source, outer, dialect, entries }: Text,
): string | undefined {
  const earlier = entries.flatMap(({ head, term, end: stop }) =>
    head && stop < end ? [[head.name.text, term] as const] : [],
  );
  const definitions = new Map([...outer.definitions, ...earlier]);
  const scope = new Scope([], definitions, new Set()).withOptions({ singleLetters: true });
  const {
    entries: [entry],
    lets,
  } = readEntries({ name: "", text: source.text.slice(0, end) }, scope, dialect, first.offset);
  if (entry === undefined || entry.free.size >= free.size) return undefined;
  const nameOf = abbreviator(new Map([...definitions].filter(([name]) => entry.uses.has(name))));
  const letOf = ({ at }: App): LetForm | undefined => lets.get(at);
  return print(entry.term, { maxLength: 120, wording: { nameOf, letOf } }).replaceAll(". \\", " ");
}

function* lettersRunTogether(text: Text): Generator<Doubt> {
  for (const entry of text.entries.filter(({ runTogether }) => runTogether).slice(0, MOST_OF_A_KIND)) {
    const spaced = withSingleLetters(entry, text);
    if (spaced === undefined || !entry.runTogether) continue;
    const { name, binder } = entry.runTogether;
    const advice = `it may be single letters: write \`${spaced}\`, or use --single-letters`;
    yield [
      entry.free.get(name) ?? entry.first.offset,
      () => `\`${name}\` is free, since \`${binder}\` is one name; ${advice}`,
    ];
    return;
  }
}

const KINDS = [
  foreignDefinitions,
  repeatedDefinitions,
  earlyNumerals,
  hashComments,
  semicolonComments,
  strayIndentation,
  lettersRunTogether,
];

/** The first few warnings of each kind, in the order of the text. */
export function warningsOn(text: Text): Warning[] {
  const doubts = KINDS.flatMap((kind) => {
    const all = [...kind(text)];
    const more = all.length - MOST_OF_A_KIND;
    return all.slice(0, MOST_OF_A_KIND).map(([offset, message], n) => ({
      message: message() + (more > 0 && n === MOST_OF_A_KIND - 1 ? ` (and ${more} more like this)` : ""),
      location: locate(text.source, offset),
    }));
  });
  return doubts.sort((a, b) => a.location.offset - b.location.offset);
}
