import { FIX, type LetForm } from "./let.js";
import type { Lexer, Token } from "./lexer.js";
import { pop } from "./stack.js";
import { app, bound, constant, fun, type Term, variable } from "./term.js";

const MAX_NESTING = 4_000_000;
const MAX_NODES = 10_000_000;
/** Reading a number takes more than linear time. */
const MAX_DIGITS = 1_000_000;

/** A construct that waits for the term inside it. `before` is what it will be the argument of. */
type Frame = { readonly before: Term | undefined; readonly offset: number } & (
  | { readonly kind: "parenthesis" }
  | { readonly kind: "abstraction"; readonly params: readonly string[] }
  | {
      readonly kind: "binding";
      readonly name: Token;
      readonly params: readonly string[];
      readonly recursive: boolean;
    }
  | { readonly kind: "body"; readonly name: Token; readonly value: Term }
);

/** What the parser needs from the text around the term. */
export interface Context {
  /** Added to an offset to make a place. */
  readonly base: number;
  /** What a name stands for, if no binder has it. */
  definition(name: string): Term | undefined;
  /** Takes each `let`, under the place of its name. */
  readonly lets: Map<number, LetForm>;
}

/** Reads terms from a lexer. Its stack is `#frames`, on the heap. */
export class Parser {
  readonly #lexer: Lexer;
  readonly #context: Context;
  readonly #frames: Frame[] = [];
  /** For each name, the nesting levels at which it is bound. */
  readonly #levels = new Map<string, number[]>();
  #level = 0;
  /** How many frames still need a closing token. While any does, a line break ends nothing. */
  #unclosed = 0;
  #nodes = 0;

  constructor(lexer: Lexer, context: Context) {
    this.#lexer = lexer;
    this.#context = context;
  }

  /** Reads a term up to the end of its item, as the body of a function of `params`. */
  term(params: readonly string[] = []): Term {
    this.#bind(params);
    let term: Term | undefined;
    for (;;) {
      const { kind, flush, offset } = this.#lexer.token;
      const starts =
        kind === "name" || kind === "number" || kind === "(" || kind === "lambda" || kind === "let";
      if (++this.#nodes > MAX_NODES) throw this.#tooLarge(`has more than ${MAX_NODES} parts`, offset);
      if (starts && !(term && flush && this.#unclosed === 0)) term = this.#open(term);
      else if (term === undefined) throw this.#lexer.expected("a term");
      else if (this.#frames.length === 0) return this.#abstract(params, term);
      else term = this.#close(pop(this.#frames), term);
    }
  }

  /** Reads names up to the next other token. */
  names(): string[] {
    const names: string[] = [];
    while (this.#lexer.token.kind === "name") names.push(this.#lexer.advance().text);
    return names;
  }

  /** Reads an atom and returns the application so far, or opens a construct and returns nothing. */
  #open(before: Term | undefined): Term | undefined {
    const token = this.#lexer.advance();
    const { kind, offset } = token;
    if (kind === "name" || kind === "number") return this.#applied(before, this.#atom(token), offset);
    if (this.#frames.length >= MAX_NESTING)
      throw this.#tooLarge(`is nested more than ${MAX_NESTING} deep`, offset);
    if (kind === "let") return this.#openBinding(before, offset);
    if (kind === "(") {
      this.#unclosed++;
      this.#frames.push({ kind: "parenthesis", before, offset });
      return undefined;
    }
    const params = this.names();
    if (params.length === 0) throw this.#lexer.expected(`a name after \`${token.text}\``);
    this.#expect(".", "`.` or `->` after the parameters");
    this.#bind(params);
    this.#frames.push({ kind: "abstraction", before, offset, params });
    return undefined;
  }

  #openBinding(before: Term | undefined, offset: number): undefined {
    if (this.#lexer.token.kind === "let") this.#lexer.advance();
    const recursive = this.#lexer.token.kind === "rec";
    if (recursive) this.#lexer.advance();
    const name = this.#expect("name", "a name to bind");
    const params = [...(recursive ? [name.text] : []), ...this.names()];
    this.#expect("=", "`=`");
    this.#bind(params);
    this.#unclosed++;
    this.#frames.push({ kind: "binding", before, offset, name, params, recursive });
    return undefined;
  }

  /** Finishes a construct whose inner term has been read. */
  #close(frame: Frame, inner: Term): Term | undefined {
    const { before, offset } = frame;
    switch (frame.kind) {
      case "parenthesis":
        if (this.#lexer.token.kind !== ")") throw this.#unclosedError("`)`", "`(`", offset);
        this.#lexer.advance();
        this.#unclosed--;
        return this.#applied(before, inner, offset);
      case "abstraction":
        return this.#applied(before, this.#abstract(frame.params, inner), offset);
      case "body": {
        const body = this.#abstract([frame.name.text], inner);
        return this.#applied(before, app(body, frame.value, this.#context.base + frame.name.offset), offset);
      }
      case "binding": {
        const { name, params, recursive } = frame;
        const plain = this.#abstract(params, inner);
        const value = recursive ? app(FIX, plain, this.#context.base + name.offset) : plain;
        const parameters = params.length - (recursive ? 1 : 0);
        this.#context.lets.set(this.#context.base + name.offset, { name: name.text, recursive, parameters });
        const more = this.#endBinding(offset);
        this.#bind([name.text]);
        this.#frames.push({ kind: "body", before, offset, name, value });
        return more ? this.#openBinding(undefined, this.#lexer.token.offset) : undefined;
      }
    }
  }

  /** Reads `;` or `in`, and tells whether another binding follows. */
  #endBinding(offset: number): boolean {
    const separated = this.#lexer.token.kind === ";";
    if (separated) this.#lexer.advance();
    const { kind } = this.#lexer.token;
    const more = separated && (kind === "name" || kind === "rec");
    if (!more && kind !== "in") {
      throw this.#unclosedError("`in`", "`let`", offset, "; a definition has no `let`");
    }
    if (!more) this.#lexer.advance();
    this.#unclosed--;
    return more;
  }

  #atom({ kind, text, offset }: Token): Term {
    if (kind === "number") {
      if (text.length > MAX_DIGITS) throw this.#tooLarge(`has a number of over ${MAX_DIGITS} digits`, offset);
      return constant(BigInt(text));
    }
    const level = this.#levels.get(text)?.at(-1);
    if (level !== undefined) return bound(this.#level - level);
    return this.#context.definition(text) ?? variable(text, this.#context.base + offset);
  }

  #applied(before: Term | undefined, term: Term, offset: number): Term {
    return before ? app(before, term, this.#context.base + offset) : term;
  }

  #bind(names: readonly string[]): void {
    for (const name of names) {
      const levels = this.#levels.get(name);
      if (levels) levels.push(this.#level++);
      else this.#levels.set(name, [this.#level++]);
    }
    this.#nodes += names.length;
  }

  #abstract(names: readonly string[], body: Term): Term {
    this.#level -= names.length;
    return names.reduceRight((inner, name) => {
      this.#levels.get(name)?.pop();
      return fun(name, inner);
    }, body);
  }

  #expect(kind: Token["kind"], what: string): Token {
    if (this.#lexer.token.kind !== kind) throw this.#lexer.expected(what);
    return this.#lexer.advance();
  }

  #unclosedError(closer: string, opener: string, offset: number, note = ""): Error {
    const { line, column } = this.#lexer.error("", offset).location;
    return this.#lexer.expected(`${closer} for the ${opener} at ${line}:${column}`, note);
  }

  #tooLarge(how: string, offset: number): Error {
    return this.#lexer.error(`the input is too large: it ${how}`, offset);
  }
}
