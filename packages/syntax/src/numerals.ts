import { app, bound, constant, fun, type Term } from "./term.js";

export type NumeralEncoding = "church" | "scott";

export const MAX_NUMERAL = 1_000_000;

/** Makes numerals. Each is built on the one before, so all together cost no more than the largest. */
export class Numerals {
  readonly #encoding: NumeralEncoding;
  /** Church's bodies, or Scott's numerals. Scott's zero is the prelude's, whose case takes a dummy argument. */
  readonly #chain: Term[];

  constructor(encoding: NumeralEncoding) {
    this.#encoding = encoding;
    this.#chain = [encoding === "church" ? bound(1) : fun("z", fun("s", app(bound(2), constant(0))))];
  }

  of(n: number): Term {
    const isChurch = this.#encoding === "church";
    let link = this.#chain[Math.min(n, this.#chain.length - 1)] ?? bound(1);
    while (this.#chain.length <= n) {
      link = isChurch ? app(bound(2), link) : fun("z", fun("s", app(bound(1), link)));
      this.#chain.push(link);
    }
    return isChurch ? fun("f", fun("x", link)) : link;
  }
}
