import type { Sort } from "../model/grammar.js";
import { Problem, quoted } from "../text/problem.js";
import type { Span } from "./paragraphs.js";
import { Consequence } from "./problems.js";

const SUFFIX = /^[\d₀-₉ₐ-ₜᵢ-ᵥⱼ']*(?:_[\p{L}\p{N}_']+)?$/u;

/** The declared metavariables. One may be written with digits, subscripts, primes or `_word` after it. */
export class Metavariables {
  readonly #sorts = new Map<string, Sort>();
  readonly #broken: Set<string>;

  constructor(broken: Set<string>) {
    this.#broken = broken;
  }

  /** Throws `Problem` for a name that is taken. */
  declare({ text, at }: Span, sort: Sort): void {
    if (this.#sorts.has(text))
      throw new Problem(
        `the metavariable ${quoted(text)} is declared twice; rename one, or join the productions with |`,
        at,
      );
    this.#sorts.set(text, sort);
  }

  /** Marks a metavariable whose declaration has a fault. */
  withdraw(root: string): void {
    this.#sorts.delete(root);
    this.#broken.add(root);
  }

  /** The declared metavariable that a word is made from. */
  rootOf(word: string): string | undefined {
    for (let length = word.length; length > 0; length--) {
      const root = word.slice(0, length);
      if ((this.#sorts.has(root) || this.#broken.has(root)) && SUFFIX.test(word.slice(length))) return root;
    }
    return undefined;
  }

  /** Throws `Consequence` for a metavariable whose declaration has a fault. */
  sortOf(word: string): Sort | undefined {
    const root = this.rootOf(word);
    if (root !== undefined && !this.#sorts.has(root)) throw new Consequence();
    return root === undefined ? undefined : this.#sorts.get(root);
  }

  /** Throws `Problem` for a word that is no metavariable. */
  require({ text, at }: Span): Sort {
    const sort = this.sortOf(text);
    if (sort) return sort;
    const name = quoted(text, 30);
    const bare = name.slice(1, -1);
    throw new Problem(
      `the sort ${name} is not declared; add a line such as \`${bare} ::= …\` or \`${bare} : integer\``,
      at,
    );
  }
}
