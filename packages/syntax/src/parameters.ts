import { ReadError } from "@coeval/core";
import type { Lexer } from "./lexer.js";
import type { Token } from "./tokens.js";

/** How far to look for the end of a list of parameters, or of a type. */
const LOOKAHEAD = 64;
const NO_TYPES = "binders have no types here; for typed terms, see --language stlc";

/** Reads names up to the next other token. */
export function names(lexer: Lexer): string[] {
  const found: string[] = [];
  while (lexer.token.kind === "name") found.push(lexer.advance().text);
  return found;
}

/** The first token after this one that is not `passed`, if it is on the same line. */
function after(lexer: Lexer, passed: (token: Token) => boolean): Token | undefined {
  const ahead = lexer.fork();
  try {
    for (let n = 0; n < LOOKAHEAD; n++) {
      ahead.advance();
      if (ahead.token.indent >= 0) break;
      if (!passed(ahead.token)) return ahead.token;
    }
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
  }
  return undefined;
}

const isNameToken = ({ kind }: Token): boolean => kind === "name";

/** Whether a name that opens a function in other languages, as in `fn x => x`, does so here. */
export function opensFunction(lexer: Lexer): boolean {
  const { text } = lexer.token;
  if (text !== "fn" && text !== "function") return false;
  return after(lexer, () => false)?.kind === "name" && after(lexer, isNameToken)?.kind === ".";
}

/** Whether these begin `x ↦ a` or `x => a`. At the start of a line, `a => b` more likely says that a gives b. */
export const mapsTo = (name: Token, { kind, text }: Token): boolean =>
  kind === "." && (["↦", "⟼", "|->", "\\mapsto"].includes(text) || (text === "=>" && !name.flush));

/** Python's `lambda x: x` has a body after the colon, and `lambda x: Nat. x` a type. */
const startsType = (lexer: Lexer): boolean =>
  after(
    lexer,
    ({ kind, text }) => kind === "name" || kind === "(" || kind === ")" || (kind === "." && text !== "."),
  )?.text === ".";

/** An error that names the cause, if the token begins a type annotation. */
export function refuseTypes(lexer: Lexer): void {
  if (lexer.at(":") || (lexer.at("(") && after(lexer, isNameToken)?.kind === ":"))
    throw lexer.error(NO_TYPES, lexer.token.offset);
}

/** Reads what follows a λ, up to its body. */
export function parameters(lexer: Lexer, opener: Token): string[] {
  const found: string[] = [];
  for (let lambda = opener; ; lambda = lexer.advance()) {
    // A backslash is doubled in the strings of most languages.
    if (lambda.text === "\\" && lexer.token.text === "\\") lexer.advance();
    if (lambda.text === "\\" && lexer.token.text === "lambda") lexer.advance();
    if (lexer.at("(") && after(lexer, ({ kind }) => kind === "name" || kind === ",")?.kind === ")") {
      // Scheme's (lambda (x y) body)
      lexer.advance();
      do for (const name of names(lexer)) found.push(name);
      while (lexer.skip(","));
      if (found.length === 0) throw lexer.expected("a parameter");
      lexer.advance();
      lexer.skip(".");
      return found;
    }
    const group = names(lexer);
    if (group.length === 0) {
      refuseTypes(lexer);
      const note = lexer.at("let", "rec", "in") ? ", which is a reserved word" : "";
      throw lexer.expected(`a name after \`${lambda.text}\``, note);
    }
    const goesOn = (): boolean =>
      [".", ":"].includes(after(lexer, ({ kind }) => kind === "name" || kind === ",")?.kind ?? "");
    while (lexer.at(",") && goesOn() && lexer.skip(",")) for (const name of names(lexer)) group.push(name);
    for (const name of group) found.push(name);
    // Some write no dot at all, so after two names a λ may as well be in the body.
    if (lexer.token.kind === "lambda" && group.length === 1) continue;
    if (lexer.skip(".") || lexer.skip(",")) return found;
    if (opener.text === "lambda" && lexer.at(":") && !startsType(lexer) && lexer.skip(":")) return found;
    refuseTypes(lexer);
    // Church's λx[body]. With more names, the first may be the parameter and the rest the body.
    if (group.length === 1 && lexer.at("(")) return found;
    throw lexer.expected("`.` or `->` after the parameters");
  }
}
