import { Lexer } from "./lexer.js";
import { Parser } from "./parser.js";
import { Scope } from "./scope.js";
import type { Source } from "./source.js";
import { item } from "./stack.js";
import type { Term } from "./term.js";

export interface Item {
  readonly term: Term;
  /** A place for `Scope.locate`. */
  readonly at: number;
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

/** Reads definitions and terms. Throws `ReadError`. */
export function readProgram(source: Source, outer: Scope = Scope.empty): Program {
  const base = outer.nextPlace;
  const definitions = new Map(outer.definitions);
  const shown = new Set(outer.shown);
  const free = new Set<string>();
  const definition = (name: string): Term | undefined => {
    (definitions.has(name) ? shown : free).add(name);
    return definitions.get(name);
  };
  const lexer = new Lexer(source);
  const parser = new Parser(lexer, { base, definition });
  const items: Item[] = [];
  const at = (...kinds: string[]): boolean => kinds.includes(lexer.token.kind);
  for (;;) {
    while (at(";")) lexer.advance();
    if (at("end")) break;
    if (startsDefinition(lexer)) {
      const name = lexer.advance().text;
      const params = parser.names();
      lexer.advance();
      definitions.set(name, parser.term(params));
      shown.add(name);
    } else items.push({ at: base + lexer.token.offset, term: parser.term() });
    if (at("=")) throw lexer.expected("the end of the item", "; start a definition on an unindented line");
    if (at(")")) throw lexer.expected("the end of the item", ", which closes no `(`");
    if (!at(";", "end") && !lexer.token.flush) throw lexer.expected("the end of the item");
  }
  for (const name of free) shown.delete(name);
  return { items, scope: new Scope([...outer.sources, source], definitions, shown) };
}

/** Reads a text that holds one term, after any definitions. Throws `ReadError`. */
export function readTerm(text: string, scope: Scope = Scope.empty, name = "<term>"): Term {
  const source = { name, text };
  const { items } = readProgram(source, scope);
  if (items.length === 1) return item(items, 0).term;
  const second = items[1];
  const offset = second ? second.at - scope.nextPlace : text.length;
  throw new Lexer(source).error(`expected one term, found ${items.length}`, offset);
}
