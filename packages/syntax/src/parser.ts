import { binderFor, FIX, type LetForm } from "./let.js";
import { lettersOf } from "./letters.js";
import type { Lexer } from "./lexer.js";
import { startsDefinition } from "./outline.js";
import { mapsTo, names, opensFunction, parameters, refuseTypes } from "./parameters.js";
import { pop } from "./stack.js";
import { app, bound, fun, type Term, variable } from "./term.js";
import { closerOf, type Token } from "./tokens.js";

const MAX_NESTING = 4_000_000;
const MAX_NODES = 10_000_000;
/** Reading a number takes more than linear time. */
const MAX_DIGITS = 1_000_000;

/** What was probably meant by a token that stands where a `)` should. */
const IN_PARENTHESES: Partial<Record<Token["kind"], string>> = {
  ",": "; there are no tuples or lists, and `f a b` applies f to two arguments",
  ".": "; a function starts with \\ or λ",
};

/** What stands before the `=` of a definition or a `let`. */
export interface Head {
  readonly name: Token;
  readonly params: readonly string[];
  readonly recursive: boolean;
}

/** A construct that waits for the term inside it. `before` is what it will be the argument of. */
type Frame = { readonly before: Term | undefined; readonly offset: number } & (
  | { readonly kind: "parenthesis"; readonly opener: string }
  | { readonly kind: "abstraction"; readonly params: readonly string[] }
  | { readonly kind: "binding"; readonly head: Head }
  | { readonly kind: "body"; readonly name: Token; readonly value: Term }
);

/** What the parser needs from the text around the term, and what it tells of the term. */
export interface Context {
  /** Added to an offset to make a place. */
  readonly base: number;
  readonly singleLetters: boolean;
  /** Takes each `let`, under the place of its name. */
  readonly lets: Map<number, LetForm>;
  isDefined(name: string): boolean;
  /** What a name stands for, if no binder has it. `binders` are the names that are bound around it. */
  definition(name: string, offset: number, binders: ReadonlyMap<string, readonly number[]>): Term | undefined;
  /** What digits stand for, if no binder has them. */
  number(digits: string, offset: number): Term;
  /** Hears of an indented line that adds to a term that was complete. */
  continued(first: Token): void;
}

const canonical = ({ kind, text }: Token): string =>
  kind === "number" ? text.replace(/^0+(?=.)/, "") : text;

/** The names that a head binds in its own value. */
const boundBy = ({ name, params, recursive }: Head): readonly string[] =>
  recursive ? [name.text, ...params] : params;

/** Reads terms from a lexer. Its stack is `#frames`, on the heap. */
export class Parser {
  readonly #lexer: Lexer;
  readonly #context: Context;
  readonly #frames: Frame[] = [];
  /** For each name, the nesting levels at which it is bound. */
  readonly #levels = new Map<string, number[]>();
  #level = 0;
  /** The frames that still need a closing token. While there is any, a line break ends no item. */
  readonly #unclosed: ("parenthesis" | "binding")[] = [];
  #nodes = 0;

  constructor(lexer: Lexer, context: Context) {
    this.#lexer = lexer;
    this.#context = context;
  }

  /** Reads a term up to the end of its item. */
  term(): Term {
    const lexer = this.#lexer;
    let term: Term | undefined;
    /** A token at which the frames are being closed. */
    let ending: Token | undefined;
    for (;;) {
      const { token } = lexer;
      const { kind, offset } = token;
      const starts =
        kind === "name" || kind === "number" || kind === "(" || kind === "lambda" || kind === "let";
      if (++this.#nodes > MAX_NODES) throw this.#tooLarge(`has more than ${MAX_NODES} parts`, offset);
      if (starts && term && token !== ending && token.indent >= 0 && this.#endsBefore(token)) ending = token;
      if (starts && !(term && token === ending)) term = this.#open(term);
      else if (term === undefined) throw lexer.expected("a term");
      else if (this.#frames.length === 0) return term;
      else term = this.#close(pop(this.#frames), term);
    }
  }

  /** Reads `rec name params =`, where `rec` and the parameters may be left out. */
  head(): Head {
    const lexer = this.#lexer;
    const recursive = lexer.skip("rec");
    if (!lexer.at("name", "number")) throw lexer.expected("a name to bind");
    const token = lexer.advance();
    const params = this.#split(names(lexer));
    refuseTypes(lexer);
    const note = lexer.at("number", "(") ? "; a parameter is a name, and there are no patterns" : "";
    if (!lexer.skip("=")) throw lexer.expected("`=`", note);
    return { name: { ...token, text: canonical(token) }, params, recursive };
  }

  /** Reads the rest of a definition, and returns what its name stands for. */
  definition(head: Head): Term {
    this.#bind(boundBy(head));
    return this.#valueOf(head, this.term());
  }

  /** Whether a complete term ends before this first token of a line. */
  #endsBefore(token: Token): boolean {
    const inside = this.#unclosed.at(-1);
    if (inside) return inside === "binding" && startsDefinition(this.#lexer, true);
    if (!token.flush) this.#context.continued(token);
    return token.flush;
  }

  /** Reads an atom and returns the application so far, or opens a construct and returns nothing. */
  #open(before: Term | undefined): Term | undefined {
    const lexer = this.#lexer;
    const isFunction = lexer.token.kind === "lambda" || opensFunction(lexer);
    const token = lexer.advance();
    const { kind, offset } = token;
    const maps = kind === "name" && !before && mapsTo(token, lexer.token);
    if (!isFunction && !maps && (kind === "name" || kind === "number")) return this.#atoms(before, token);
    if (this.#frames.length >= MAX_NESTING)
      throw this.#tooLarge(`is nested more than ${MAX_NESTING} deep`, offset);
    if (kind === "let") return this.#openBinding(before, offset);
    if (kind === "(") {
      this.#unclosed.push("parenthesis");
      this.#frames.push({ kind: "parenthesis", opener: token.text, before, offset });
      return undefined;
    }
    if (maps) lexer.advance();
    const params = this.#split(maps ? [token.text] : parameters(lexer, token));
    this.#bind(params);
    this.#frames.push({ kind: "abstraction", before, offset, params });
    return undefined;
  }

  #openBinding(before: Term | undefined, offset: number): undefined {
    this.#lexer.skip("let");
    const head = this.head();
    this.#bind(boundBy(head));
    this.#unclosed.push("binding");
    this.#frames.push({ kind: "binding", before, offset, head });
    return undefined;
  }

  /** Finishes a construct whose inner term has been read. */
  #close(frame: Frame, inner: Term): Term | undefined {
    const { before, offset } = frame;
    switch (frame.kind) {
      case "parenthesis": {
        const { kind, text } = this.#lexer.token;
        const closer = closerOf(frame.opener);
        if (kind !== ")" || (text === "]") !== (closer === "]")) {
          if (kind === ":") refuseTypes(this.#lexer);
          const note = IN_PARENTHESES[kind] ?? "";
          throw this.#unclosedError(closer, frame.opener, offset, note);
        }
        this.#lexer.advance();
        this.#unclosed.pop();
        return this.#applied(before, inner, offset);
      }
      case "abstraction":
        return this.#applied(before, this.#abstract(frame.params, inner), offset);
      case "body": {
        const body = this.#abstract([frame.name.text], inner);
        return this.#applied(before, app(body, frame.value, this.#context.base + frame.name.offset), offset);
      }
      case "binding": {
        const { name } = frame.head;
        const value = this.#valueOf(frame.head, inner);
        this.#noteLet(frame.head);
        const more = this.#endBinding(offset);
        this.#bind([name.text]);
        this.#frames.push({ kind: "body", before, offset, name, value });
        return more ? this.#openBinding(undefined, this.#lexer.token.offset) : undefined;
      }
    }
  }

  #valueOf(head: Head, body: Term): Term {
    const plain = this.#abstract(boundBy(head), body);
    if (!head.recursive) return plain;
    this.#noteLet(head);
    return app(FIX, plain, this.#context.base + head.name.offset);
  }

  #noteLet({ name, params, recursive }: Head): void {
    const form = { name: binderFor(name.text), recursive, parameters: params.length };
    this.#context.lets.set(this.#context.base + name.offset, form);
  }

  /** Reads `in`, or what separates two bindings: `;`, `,` or a line break. Tells whether another follows. */
  #endBinding(offset: number): boolean {
    const lexer = this.#lexer;
    const separated = lexer.skip(";") || lexer.skip(",") || lexer.token.indent >= 0;
    const more = separated && lexer.at("name", "number", "rec");
    if (!more && !lexer.skip("in")) {
      const note = lexer.at("=")
        ? "; put `;` between two bindings, neither of which can use a later one"
        : "";
      throw this.#unclosedError("in", "let", offset, note);
    }
    this.#unclosed.pop();
    return more;
  }

  /** Applies `before` to a word, or to each of its letters in turn. */
  #atoms(before: Term | undefined, token: Token): Term {
    const { kind, text, offset } = token;
    if (kind === "number") {
      if (text.length > MAX_DIGITS) throw this.#tooLarge(`has a number of over ${MAX_DIGITS} digits`, offset);
      const digits = canonical(token);
      return this.#applied(before, this.#boundAs(digits) ?? this.#context.number(digits, offset), offset);
    }
    if (!this.#context.singleLetters) return this.#applied(before, this.#named(text, offset), offset);
    const letters = lettersOf(text);
    const isWhole =
      this.#boundAs(text) || (this.#context.isDefined(text) && !letters.every((each) => this.#boundAs(each)));
    const [first = text, ...rest] = isWhole ? [text] : letters;
    let term = this.#applied(before, this.#named(first, offset), offset);
    let place = offset + first.length;
    for (const letter of rest) {
      term = this.#applied(term, this.#named(letter, place), place);
      place += letter.length;
    }
    this.#nodes += rest.length;
    return term;
  }

  #boundAs(name: string): Term | undefined {
    const level = this.#levels.get(name)?.at(-1);
    return level === undefined ? undefined : bound(this.#level - level);
  }

  #named(name: string, offset: number): Term {
    const context = this.#context;
    return (
      this.#boundAs(name) ??
      context.definition(name, offset, this.#levels) ??
      variable(name, context.base + offset)
    );
  }

  #split(words: readonly string[]): readonly string[] {
    return this.#context.singleLetters ? words.flatMap(lettersOf) : words;
  }

  #applied(before: Term | undefined, term: Term, offset: number): Term {
    return before ? app(before, term, this.#context.base + offset) : term;
  }

  #bind(binders: readonly string[]): void {
    for (const name of binders) {
      const levels = this.#levels.get(name);
      if (levels) levels.push(this.#level++);
      else this.#levels.set(name, [this.#level++]);
    }
    this.#nodes += binders.length;
  }

  #abstract(binders: readonly string[], body: Term): Term {
    this.#level -= binders.length;
    return binders.reduceRight((inner, name) => {
      const levels = this.#levels.get(name);
      if (levels?.length === 1) this.#levels.delete(name);
      else levels?.pop();
      return fun(binderFor(name), inner);
    }, body);
  }

  #unclosedError(closer: string, opener: string, offset: number, note = ""): Error {
    const { line, column } = this.#lexer.error("", offset).location;
    return this.#lexer.expected(`\`${closer}\` for the \`${opener}\` at ${line}:${column}`, note);
  }

  #tooLarge(how: string, offset: number): Error {
    return this.#lexer.error(`the input is too large: it ${how}`, offset);
  }
}
