import { Refusal } from "@coeval/core";
import type { Leaf } from "../model/grammar.js";
import type { Code } from "./code.js";

/** Coq reads a numeral in quadratic time, and computes on it bit by bit. */
const MOST_DIGITS = 3000;

/** In a comment, Coq still reads the brackets of comments, and strings. */
export const inComment = (text: string): string =>
  text
    .replace(/[\p{C}\s]+/gu, " ")
    .replaceAll('"', "''")
    .replace(/\((?=\*)|\*(?=\))/g, "$& ");

export const comment = (text: string): string => `(* ${inComment(text)} *)`;

export const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

export function literal(leaf: Leaf): Code {
  if (typeof leaf === "string") return quoted(leaf);
  const text = `${leaf}`;
  if (text.length > MOST_DIGITS)
    throw new Refusal(`an integer has over ${MOST_DIGITS} digits, which is too large for Coq to check`);
  return text.startsWith("-") ? `(${text})` : text;
}
