import { printable } from "@coeval/core";

/** A fault at an offset in a text. Whoever knows the text turns it into a `ReadError`. */
export class Problem {
  readonly message: string;
  readonly at: number;
  /** Whether more text could have mended it. */
  readonly incomplete: boolean;

  constructor(message: string, at: number, incomplete = false) {
    this.message = message;
    this.at = at;
    this.incomplete = incomplete;
  }
}

/** The user's text, for a message. */
export const quoted = (text: string, most = 80): string =>
  `\`${printable(text.length > most ? `${text.slice(0, most)}…` : text)}\``;

/** `a, b or c` */
export const listed = (items: readonly string[], last = "or"): string =>
  items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${last} ${items.at(-1)}`;
