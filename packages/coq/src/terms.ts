import { type Recursion, recurse } from "@coeval/core";
import { type Term, TermMap } from "@coeval/syntax";

/** Coq's parser recurses, so a deeper text is cut into definitions. */
const DEEPEST_TEXT = 100;
/** A term of this height is too small to deserve a name. */
const SMALL = 3;

interface Written {
  readonly text: string;
  readonly depth: number;
}

/** Writes terms in Coq. The user's definitions, and subterms that occur twice, become `Definition`s. */
export class TermWriter {
  readonly definitions: string[] = [];
  readonly #uses = new TermMap<number>();
  readonly #userNames = new TermMap<string>();
  readonly #written = new TermMap<Written>();

  /** `roots` are all the terms that will be asked for. */
  constructor(roots: readonly Term[], definitions: ReadonlyMap<string, Term>) {
    // Only names that are certainly identifiers are kept, behind a prefix that nothing else has.
    for (const [name, term] of [...definitions].reverse())
      if (/^[\w']+$/.test(name)) this.#userNames.set(term, `the_${name}`);
    const pending = [...roots];
    for (let term = pending.pop(); term; term = pending.pop()) {
      const uses = this.#uses.get(term) ?? 0;
      this.#uses.set(term, uses + 1);
      if (uses === 0 && term._tag === "Fun") pending.push(term.body);
      if (uses === 0 && term._tag === "App") pending.push(term.fn, term.arg);
    }
  }

  /** A name, or a text in parentheses. */
  write(term: Term): string {
    return recurse<Term, Written>((next) => this.#written.get(next) ?? this.#enter(next), term).text;
  }

  *#enter(term: Term): Recursion<Term, Written> {
    if (term._tag === "Var") return { text: `(Var ${term.index - 1})`, depth: 1 };
    if (term._tag === "Const") return { text: `(Const ${term.value})`, depth: 1 };
    const parts = term._tag === "Fun" ? [yield term.body] : [yield term.fn, yield term.arg];
    const text = `${term._tag} ${parts.map((part) => part.text).join(" ")}`;
    const depth = 1 + Math.max(...parts.map((part) => part.depth));
    const wanted = depth > DEEPEST_TEXT || (term.height > SMALL && (this.#uses.get(term) ?? 0) > 1);
    const name = this.#userNames.get(term) ?? (wanted ? `t${this.definitions.length + 1}` : undefined);
    if (name === undefined) return { text: `(${text})`, depth };
    this.definitions.push(`Definition ${name} : term := ${text}.`);
    this.#written.set(term, { text: name, depth: 1 });
    return { text: name, depth: 1 };
  }
}
