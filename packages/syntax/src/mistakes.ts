import { type Location, locate, ReadError, type Source } from "@coeval/core";
import type { Lexer } from "./lexer.js";
import type { Head } from "./parser.js";
import type { Token } from "./tokens.js";

export const COMMENTS = "`;` only separates items, and comments start with --";

const NO_LAMBDA = "; a function starts with \\ or λ, as in `\\x. x`";

/** `line 2 is indented, so it continues line 1` */
export function continues(source: Source, continuation: Token, first: Token): string {
  const [line, above] = [continuation, first].map(({ offset }) => locate(source, offset).line);
  return `line ${line} is indented, so it continues line ${above}`;
}

/** The text of a line before an offset, or the end of it if it is long. */
export const lineBefore = ({ text }: Source, offset: number): string =>
  /[^\n\r\u0085\u2028\u2029]*$/.exec(text.slice(Math.max(0, offset - 200), offset))?.[0] ?? "";

/** Why an `=` stands after a complete term. */
function onEquals(source: Source, equals: Token, head: Head | undefined, joined: string | undefined): string {
  const before = lineBefore(source, equals.offset);
  if (equals.indent >= 0) return "a definition has one `=`, and the steps of a calculation cannot be read";
  if (joined && /^\s+[^\s=().\\λ][^=().\\λ]*$/u.test(before))
    return `${joined}; start a definition on an unindented line`;
  if (head && !before.includes("=")) return "the item above is unfinished, so it goes on into this line";
  if (head) return "a definition has one `=`; put `;` or a line break between two definitions";
  return "only a name and its parameters can stand before it: there are no patterns or equations";
}

/** The error for a token that can neither go on with the item that began at `first`, nor begin another. */
export function itemEndError(
  lexer: Lexer,
  source: Source,
  first: Token,
  head: Head | undefined,
  continuation: Token | undefined,
): ReadError {
  const { token } = lexer;
  const note = ((): string => {
    switch (token.kind) {
      case "=":
        return `; ${onEquals(source, token, head, continuation && continues(source, continuation, first))}`;
      case ")":
        return `, which closes no \`${token.text === "]" ? "[" : "("}\``;
      case "in":
        return head?.name.text === "letrec" ? "; write `let rec` as two words" : ", which closes no `let`";
      case ":":
        return "; terms have no labels or types here (for types, see --language stlc)";
      case ".":
        return /^\.[ \t]*(?:[\r\n]|$)/.test(source.text.slice(token.offset, token.offset + 80))
          ? "; an item needs no full stop"
          : NO_LAMBDA;
      default:
        return "";
    }
  })();
  return lexer.expected("the end of the item", note);
}

const followsSemicolon = (source: Source, { offset }: Location): boolean =>
  /^\s*;|;;/.test(lineBefore(source, offset));

/** An error in what was probably meant as a Lisp comment says so. */
export const withAdvice = (error: ReadError, source: Source): ReadError =>
  followsSemicolon(source, error.location) && !error.incomplete
    ? new ReadError(`${error.problem.replace(/; .*/, "")}; ${COMMENTS}`, error.location)
    : error;
