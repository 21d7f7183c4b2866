import type { Source } from "@coeval/core";
import type { LetForm } from "./let.js";
import { Lexer } from "./lexer.js";
import { Parser } from "./parser.js";
import { Scope } from "./scope.js";
import { item } from "./stack.js";
import type { Term } from "./term.js";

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
}

/** Looks ahead for `name params… =`, all on one logical line. */
function startsDefinition(lexer: Lexer): boolean {
  if (lexer.token.kind !== "name") return false;
  const ahead = lexer.fork();
  do ahead.advance();
  while (ahead.token.kind === "name" && !ahead.token.flush);
  return ahead.token.kind === "=";
}

interface Reading {
  readonly items: readonly Item[];
  readonly defined: ReadonlyMap<string, Term>;
  /** The definitions that the text gives or uses. */
  readonly mentioned: ReadonlySet<string>;
  /** The names that mean different things in different places. */
  readonly ambiguous: ReadonlySet<string>;
  readonly lets: ReadonlyMap<number, LetForm>;
}

function read(source: Source, outer: Scope): Reading {
  const base = outer.nextPlace;
  const defined = new Map<string, Term>();
  const [mentioned, ambiguous] = [new Set<string>(), new Set<string>()];
  const meaning = (name: string): Term | undefined => defined.get(name) ?? outer.definitions.get(name);
  const definition = (name: string): Term | undefined => {
    (meaning(name) ? mentioned : ambiguous).add(name);
    return meaning(name);
  };
  const lexer = new Lexer(source);
  const lets = new Map(outer.lets);
  const parser = new Parser(lexer, { base, definition, lets });
  const items: Item[] = [];
  const at = (...kinds: string[]): boolean => kinds.includes(lexer.token.kind);
  for (;;) {
    while (at(";")) lexer.advance();
    if (at("end")) break;
    if (startsDefinition(lexer)) {
      const name = lexer.advance().text;
      const params = parser.names();
      lexer.advance();
      if (items.length > 0 && meaning(name)) ambiguous.add(name);
      defined.set(name, parser.term(params));
      mentioned.add(name);
    } else {
      const { offset } = lexer.token;
      items.push({
        term: parser.term(),
        at: base + offset,
        text: source.text.slice(offset, lexer.passedEnd),
      });
    }
    if (at("=")) throw lexer.expected("the end of the item", "; start a definition on an unindented line");
    if (at(")")) throw lexer.expected("the end of the item", ", which closes no `(`");
    if (!at(";", "end") && !lexer.token.flush) throw lexer.expected("the end of the item");
  }
  return { items, defined, mentioned, ambiguous, lets };
}

/** Reads definitions and terms. Throws `ReadError`. */
export function readProgram(source: Source, outer: Scope = Scope.empty): Program {
  const { items, defined, mentioned, ambiguous, lets } = read(source, outer);
  const shown = new Set([...outer.shown, ...mentioned].filter((name) => !ambiguous.has(name)));
  return {
    items,
    scope: new Scope([...outer.sources, source], new Map([...outer.definitions, ...defined]), shown, {
      lets,
    }),
  };
}

/** Reads a text that holds one term, after any definitions. Throws `ReadError`. */
export function readTerm(text: string, scope: Scope = Scope.empty, name = "<term>"): Term {
  const source = { name, text };
  const { items } = read(source, scope);
  if (items.length === 1) return item(items, 0).term;
  const second = items[1];
  const offset = second ? second.at - scope.nextPlace : text.length;
  throw new Lexer(source).error(`expected one term, found ${items.length}`, offset);
}
