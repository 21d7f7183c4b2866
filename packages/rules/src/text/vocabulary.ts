import type { Comment } from "../model/grammar.js";
import { quoted } from "./problem.js";

export const END = 0;
export const NAME = 1;
export const INTEGER = 2;

/** The tokens of one kind of text, each with a number. */
export class Vocabulary {
  /** What a message calls each token. */
  readonly descriptions = ["the end", "a name", "an integer"];
  readonly comments: readonly Comment[];
  readonly #tokens = new Map<string, number>();
  /** By their first character, the longest first. */
  readonly #spellings = new Map<number, string[]>();

  constructor(comments: readonly Comment[] = []) {
    this.comments = comments;
  }

  /** A new token that has no one spelling. */
  kind(description: string): number {
    return this.descriptions.push(description) - 1;
  }

  /** The token of a terminal, which is added if it is new. */
  terminal(text: string): number {
    return this.#tokens.get(text) ?? this.#spell(text, this.kind(quoted(text)));
  }

  /** Lets `spelling` stand for a terminal, if that is a token here and `spelling` is not yet one. */
  alias(spelling: string, terminal: string): void {
    const token = this.#tokens.get(terminal);
    if (token !== undefined && !this.#tokens.has(spelling)) this.#spell(spelling, token);
  }

  tokenOf(spelling: string): number | undefined {
    return this.#tokens.get(spelling);
  }

  startingWith(code: number): readonly string[] | undefined {
    return this.#spellings.get(code);
  }

  #spell(text: string, token: number): number {
    const first = text.charCodeAt(0);
    const others = this.#spellings.get(first) ?? [];
    this.#spellings.set(
      first,
      [...others, text].sort((a, b) => b.length - a.length),
    );
    this.#tokens.set(text, token);
    return token;
  }
}
