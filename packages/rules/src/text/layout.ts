import type { Printed } from "@coeval/core";
import { type Grammar, hasLeaves, type Production } from "../model/grammar.js";
import { entriesOf, isInteger, item, Node, type Term } from "../terms/term.js";
import { endsLikeWord, startsLikeWord } from "./characters.js";

export interface LayoutOptions {
  readonly maxLength?: number;
  /** Asked of each subterm that levels leave bare but that could run into its neighbours, numbered from 0. */
  readonly enclose?: (place: number) => boolean;
  /** Whether that is asked of a subterm with terminals at both ends too, since its neighbours may have the same. */
  readonly wary?: boolean;
}

/** Whether levels need parentheses around a subterm at one end of its parent. */
function levelsEnclose(parent: Production, child: Production, side: "left" | "right"): boolean {
  if (!child.leftOpen && !child.rightOpen) return false;
  if (child.level !== parent.level) return child.level < parent.level;
  const faces = side === "left" ? child.rightOpen : child.leftOpen;
  const associates = parent.associativity === side;
  return faces
    ? !(associates && child.associativity === side)
    : parent.leftOpen && parent.rightOpen && !associates;
}

function needsParentheses(parent: Production, place: number, child: Term): boolean {
  if (!(child instanceof Node)) return false;
  if (place === 0) return parent.leftOpen && levelsEnclose(parent, child.production, "left");
  return (
    place === parent.parts.length - 1 && parent.rightOpen && levelsEnclose(parent, child.production, "right")
  );
}

function couldRunTogether({ parts }: Production, place: number, child: Term, wary: boolean): boolean {
  const [before, after] = [parts[place - 1], parts[place + 1]].map((part) =>
    part && "terminal" in part ? part.terminal : "",
  );
  if (before === "(" && after === ")") return false;
  if (!(child instanceof Node)) return isInteger(child) && child < 0;
  if (wary) return child.args.length > 0;
  return [child.production.parts[0], child.production.parts.at(-1)].some((part) => part && "slot" in part);
}

/** Writes terms with the spacing of their productions, and with the parentheses that levels call for. */
export class Layout {
  /** Each proper beginning of a terminal or of a comment's mark. */
  readonly #beginnings = new Set<string>();
  readonly #hasIntegers: boolean;

  constructor(grammar: Grammar) {
    const { reserved, comments } = grammar;
    this.#hasIntegers = hasLeaves(grammar, "integer");
    for (const token of [...reserved, ...comments.map(({ open }) => open)])
      for (let length = 2; length <= token.length; length++) this.#beginnings.add(token.slice(0, length));
  }

  /** Whether two tokens would be read as something else without a space. */
  #fuse(before: string, after: string): boolean {
    if (this.#beginnings.has(before + after.charAt(0))) return true;
    if (!startsLikeWord(after) || !endsLikeWord(before)) return false;
    // No word starts with a prime or a digit.
    if (/^['’′″]$/.test(before)) return false;
    return this.#hasIntegers || !/^\d+$/.test(before);
  }

  write(root: Term, { maxLength = Infinity, enclose, wary = false }: LayoutOptions = {}): Printed {
    let [text, last, places] = ["", "", 0];
    const put = (token: string): void => {
      if (token !== " " && last !== " " && last !== "" && this.#fuse(last, token)) text += " ";
      text += token;
      last = token;
    };
    // A name is a token like any other, so strings stand for both.
    const pending: Term[] = [root];
    for (let term = pending.pop(); term !== undefined && text.length <= maxLength; term = pending.pop()) {
      if (typeof term !== "object") {
        const written = `${term}`;
        if (isInteger(term) && term < 0) pending.push(written.slice(1), "-");
        else put(written);
      } else if (term instanceof Node) {
        const { production, args } = term;
        for (let place = production.parts.length - 1; place >= 0; place--) {
          const part = item(production.parts, place);
          if ("terminal" in part) pending.push(part.terminal);
          else {
            const child = item(args, part.slot);
            const enclosed =
              needsParentheses(production, place, child) ||
              (enclose && couldRunTogether(production, place, child, wary) && enclose(places++));
            if (enclosed) pending.push(")", child, "(");
            else pending.push(child);
          }
          if (part.spaced && place > 0) pending.push(" ");
        }
      } else {
        const entries = entriesOf(term).slice(0, maxLength);
        pending.push("}");
        for (let place = entries.length - 1; place >= 0; place--) {
          const [key, value] = item(entries, place);
          pending.push(value, " ", "↦", " ", key, ...(place > 0 ? [" ", ","] : []));
        }
        pending.push("{");
      }
    }
    if (text.length <= maxLength) return { text, truncated: false };
    return {
      text: `${text.slice(0, Math.max(0, maxLength - 1)).replace(/[\ud800-\udbff]$/, "")}…`,
      truncated: true,
    };
  }
}
