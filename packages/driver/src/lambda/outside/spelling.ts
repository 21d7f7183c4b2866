import type { Manners } from "@coeval/check";
import { Refusal } from "@coeval/core";
import { print, ReadError, readTerm, type Term } from "@coeval/syntax";

/** The text before, between and after a form's two parts. */
type Template = readonly [before: string, between: string, after: string];

const NAME = "[A-Za-z_][A-Za-z0-9_']*";
const LETTERS = "abcdefghijklmnopqrstuvwxyz";

function lambdaTemplate(text = "\\x. a"): Template {
  const [, before, between, after] = /^(.*)x(.+)a([^a]*)$/.exec(text) ?? [];
  if (before === undefined || between === undefined || after === undefined)
    throw new Refusal(
      `--lambda takes a function with the parameter x and the body a, such as 'fun x -> a', not "${text}"`,
    );
  return [before, between, after];
}

function applyTemplate(text = "a b"): Template {
  const [, before, between, after] = /^([( ]*)a([() ]*)b([) ]*)$/.exec(text) ?? [];
  if (
    before === undefined ||
    between === undefined ||
    after === undefined ||
    text.split("(").length !== text.split(")").length
  )
    throw new Refusal(
      `--apply takes a applied to b, with only spaces and parentheses, such as '(a b)' or 'a(b)', not "${text}"`,
    );
  return [before, between, after];
}

/** Matches a part of a template with any spacing. A word in it must stand alone. */
const loosely = (part: string): string =>
  (part.match(/\w+|\S/g) ?? [])
    .map((token) => (/^\w\w/.test(token) ? `\\b${token}\\b` : token.replace(/\W/, "\\$&")))
    .join("\\s*");

function tryToRead(text: string): Term[] {
  try {
    return [readTerm(text)];
  } catch (error) {
    if (error instanceof ReadError) return [];
    throw error;
  }
}

/** A program may mark the names that it makes up with signs of its own, as in `x^` or `x#1`. */
const withPlainNames = (text: string): string =>
  text.replace(/(?<=[A-Za-z][\w']{0,20})[\^#$@~*!?`]+/g, (signs) =>
    [...signs].map((sign) => `_${sign.charCodeAt(0)}_`).join(""),
  );

/** Gives each name a letter of its own, which is itself if it is one already. There may be too few. */
function lettersFor(text: string): ReadonlyMap<string, string> | undefined {
  const names = [...new Set(text.match(/[\p{L}_][\p{L}\p{M}\p{N}_']*/gu))];
  const spare = [...LETTERS].filter((letter) => !names.includes(letter));
  if (names.length > LETTERS.length) return undefined;
  return new Map(names.map((name) => [name, /^[a-z]$/.test(name) ? name : (spare.shift() ?? name)]));
}

/** How one program spells terms, in what it reads and in what it prints. */
export class Spelling {
  readonly #lambda: Template;
  readonly #apply: Template;
  readonly #manners: Manners;
  readonly #shortNames: boolean;

  constructor(manners: Manners) {
    this.#lambda = lambdaTemplate(manners.lambda);
    this.#apply = applyTemplate(manners.apply);
    this.#manners = manners;
    this.#shortNames = manners.shortNames === true || this.#apply[1] === "";
  }

  write(term: Term): string | undefined {
    const plain = print(term);
    if ((this.#manners.lambda ?? this.#manners.apply) === undefined && !this.#shortNames) return plain;
    const letters = this.#shortNames ? lettersFor(plain) : new Map<string, string>();
    // Read back, each binder has a name that captures nothing.
    return letters && this.#lay(readTerm(plain), (name) => letters.get(name) ?? name);
  }

  /** The terms that an answer may stand for. A program need not print as it reads, so the usual spelling counts too. */
  read(answer: string): Term[] {
    const { terminator = "" } = this.#manners;
    const whole = answer.replace(/\s+/g, " ");
    const text =
      terminator.trim() !== "" && whole.endsWith(terminator.trim())
        ? whole.slice(0, -terminator.trim().length)
        : whole;
    const { lambda, answer: pattern, prompt } = this.#manners;
    const named = (lambda ?? pattern ?? prompt) === undefined ? [text] : [text, withPlainNames(text)];
    const texts = lambda === undefined ? named : [...named.map((each) => this.#usual(each)), ...named];
    const apart = (joined: string): string =>
      joined.replace(/\blambda\b|\bfun\b|[A-Za-z][\d']*/g, " $& ").trim();
    return [...new Set([...texts, ...(this.#shortNames ? texts.map(apart) : [])])].flatMap(tryToRead);
  }

  #usual(text: string): string {
    const [before, between, after] = this.#lambda;
    const names = before.trim() !== "" && between.trim() !== "" ? `${NAME}(?: ${NAME})*` : NAME;
    const head = `${loosely(before)} ?(${names}) ?${loosely(between)}`;
    if (after.trim() === "") return text.replace(new RegExp(head, "g"), " \\$1. ").trim();
    return text.replace(new RegExp(`${head}|${loosely(after)}`, "g"), (_, params) =>
      params ? `(\\${params}. ` : ")",
    );
  }

  #lay(root: Term, rename: (name: string) => string): string {
    const [open, between, close] = this.#apply;
    const isEnclosed = (term: Term): boolean =>
      term._tag === "Fun"
        ? this.#lambda[2] !== ""
        : term._tag !== "App" || (open !== "" && !between.includes(")"));
    const operand = (term: Term, isBare: boolean): (Term | string)[] =>
      isBare || isEnclosed(term) ? [term] : ["(", term, ")"];
    const binders: string[] = [];
    // `null` ends a binder's scope.
    const pending: (Term | string | null)[] = [root];
    const pieces: string[] = [];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (next === null) binders.pop();
      else if (typeof next === "string") pieces.push(next);
      else if (next._tag === "Var")
        pieces.push(next.index > 0 ? (binders.at(-next.index) ?? "") : rename(next.name));
      else if (next._tag === "Const")
        pieces.push(`${/\w$/.test(pieces.findLast(Boolean) ?? "") ? " " : ""}${next.value}`);
      else if (next._tag === "Fun") {
        binders.push(rename(next.param));
        pieces.push(this.#lambda[0], rename(next.param), this.#lambda[1]);
        pending.push(null, this.#lambda[2], next.body);
      } else {
        const fn = operand(next.fn, next.fn._tag === "App" || between.includes(")"));
        pending.push(...[open, ...fn, between, ...operand(next.arg, between.includes("(")), close].reverse());
      }
    }
    return pieces.join("");
  }
}
