import { ReadError } from "@coeval/core";
import type { Lexer } from "./lexer.js";
import type { Token } from "./tokens.js";

/** The tokens from the lexer's on, up to any that cannot be read. The parser reports that one when it gets there. */
function eachToken(lexer: Lexer, visit: (token: Token) => boolean): void {
  try {
    for (const ahead = lexer.fork(); !ahead.at("end") && visit(ahead.token); ) ahead.advance();
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
  }
}

/** The first line's indentation, if no other line has less: the text is then indented as a whole. */
export function marginOf(lexer: Lexer): number {
  let margin = Math.max(0, lexer.token.indent);
  const { offset: start } = lexer.token;
  eachToken(lexer, ({ indent, offset }) => {
    if (offset > start && indent >= 0 && indent < margin) margin = 0;
    return margin > 0;
  });
  return margin;
}

/** The offsets of the `let`s that no `in` closes, from the lexer's token on. */
export function letsWithoutIn(lexer: Lexer): Set<number> {
  const open: number[] = [];
  let previous: Token | undefined;
  eachToken(lexer, (token) => {
    if (token.kind === "let" && previous?.kind !== "let") open.push(token.offset);
    if (token.kind === "in") open.pop();
    previous = token;
    return true;
  });
  return new Set(open);
}

/** Looks ahead for `name params… =`, all on one logical line, or on one line if `sameLine`. */
export function startsDefinition(lexer: Lexer, sameLine = false): boolean {
  if (!lexer.at("name", "number")) return false;
  const ahead = lexer.fork();
  do ahead.advance();
  while (ahead.token.kind === "name" && !(sameLine ? ahead.token.indent >= 0 : ahead.token.flush));
  return ahead.token.kind === "=";
}
