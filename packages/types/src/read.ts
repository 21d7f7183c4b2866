import { locate, printable, ReadError } from "@coeval/syntax";
import { arrow, INT, type Knot, knot, type Type, typeVariable } from "./type.js";

const TOKEN = /\s*(->|→|[μµ]|'?(?:(?![μµ])[\p{L}\p{N}_'])+|\S|$)/uy;
const NAME = /^'?[\p{L}_]/u;
const INTEGER = /^(?:int|integer|nat|ℕ|ℤ)$/i;
const KEYWORDS = ["int", "mu", "rec", "μ", "µ", "where"];

type Frame =
  | { readonly kind: "parenthesis" }
  | { readonly kind: "arrow"; readonly from: Type }
  | { readonly kind: "mu"; readonly name: string; readonly self: Knot; readonly outer: Type | undefined };

class TypeReader {
  readonly #text: string;
  readonly #source: string;
  readonly #names = new Map<string, Type>();
  /** Arrows that a `mu` or an equation has named, and whose sides are not known yet. */
  readonly #unfinished = new Set<Type>();
  #end = 0;
  #token = "";

  constructor(text: string, source: string) {
    this.#text = text;
    this.#source = source;
    this.#advance();
  }

  read(): Type {
    for (const [, name = ""] of this.#text.matchAll(/(?:\bwhere|,)\s*([\p{L}\p{N}_']+)\s*=/gu))
      this.#declare(name);
    const type = this.#type();
    for (let separator = "where"; this.#token === separator; separator = ",") {
      this.#advance();
      const self = this.#names.get(this.#token);
      if (self?._tag !== "Arrow" || !this.#unfinished.has(self)) throw this.#expected("a new name and `=`");
      this.#advance();
      this.#advance();
      if (this.#tie(self, this.#type()) !== self)
        throw this.#expected("an arrow as the right side of the equation");
    }
    if (this.#token !== "") throw this.#expected("`->` or the end of the type");
    return type;
  }

  #type(): Type {
    const frames: Frame[] = [];
    for (;;) {
      let type = this.#open(frames);
      while (type) {
        if (this.#token === "->" || this.#token === "→") {
          this.#advance();
          frames.push({ kind: "arrow", from: type });
          break;
        }
        let frame = frames.pop();
        for (; frame && frame.kind !== "parenthesis"; frame = frames.pop()) type = this.#close(frame, type);
        if (frame === undefined) return type;
        this.#demand(")");
      }
    }
  }

  /** Reads an atom, or opens a construct and returns nothing. */
  #open(frames: Frame[]): Type | undefined {
    if (this.#token === "(") {
      this.#advance();
      frames.push({ kind: "parenthesis" });
    } else if (["mu", "rec", "μ", "µ"].includes(this.#token)) {
      this.#advance();
      const name = this.#name("a name");
      this.#demand(".");
      frames.push({ kind: "mu", name, outer: this.#names.get(name), self: this.#declare(name) });
    } else if (INTEGER.test(this.#token) && !this.#names.has(this.#token)) {
      this.#advance();
      return INT;
    } else {
      const name = this.#name("a type");
      const type = this.#names.get(name) ?? typeVariable();
      this.#names.set(name, type);
      return type;
    }
    return undefined;
  }

  #close(frame: Exclude<Frame, { kind: "parenthesis" }>, inner: Type): Type {
    if (frame.kind === "arrow") return arrow(frame.from, inner);
    if (frame.outer) this.#names.set(frame.name, frame.outer);
    else this.#names.delete(frame.name);
    return this.#tie(frame.self, inner);
  }

  /** A body that is not a finished arrow cannot hold `self` under an arrow, so it is the type itself. */
  #tie(self: Knot, body: Type): Type {
    if (body === self)
      throw this.#expected("an arrow in the recursive type, which otherwise describes no tree");
    const finished = body._tag === "Arrow" && !this.#unfinished.has(body);
    this.#unfinished.delete(self);
    return finished ? Object.assign(self, body) : body;
  }

  #declare(name: string): Knot {
    const self = knot();
    this.#names.set(name, self);
    this.#unfinished.add(self);
    return self;
  }

  #name(what: string): string {
    if (!NAME.test(this.#token) || KEYWORDS.includes(this.#token)) throw this.#expected(what);
    return this.#advance();
  }

  #demand(token: string): void {
    if (this.#token !== token) throw this.#expected(`\`${token}\``);
    this.#advance();
  }

  #advance(): string {
    const passed = this.#token;
    TOKEN.lastIndex = this.#end;
    this.#token = TOKEN.exec(this.#text)?.[1] ?? "";
    this.#end = TOKEN.lastIndex;
    return passed;
  }

  #expected(what: string): ReadError {
    const found = this.#token === "" ? "the end of the type" : `\`${printable(this.#token.slice(0, 40))}\``;
    return new ReadError(
      `expected ${what}, found ${found}`,
      locate({ name: this.#source, text: this.#text }, this.#end - this.#token.length),
    );
  }
}

/** Reads `int`, `a`, `τ -> τ`, `mu a. τ`, and a final `where t = τ, …`. Throws `ReadError`. */
export const readType = (text: string, source = "<type>"): Type =>
  new TypeReader(text.normalize(), source).read();

/** A warning if a variable of this type looks like the name of a type of some other language. */
export function warningOnType(text: string): string | undefined {
  const [name] =
    /(?<![\p{L}'])(?:bool(?:ean)?|unit|string|char|float|real|list|void|num(?:ber)?)(?![\p{L}\p{N}_'])/iu.exec(
      text,
    ) ?? [];
  return name && `\`${name}\` is read as a type variable: the only types here are int and functions`;
}
