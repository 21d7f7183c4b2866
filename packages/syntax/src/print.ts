import { type Binder, type LayoutOptions, layOut, type Owner, type Piece } from "./layout.js";
import { pop } from "./stack.js";
import type { Term } from "./term.js";

export type PrintOptions = LayoutOptions;

export interface Printed {
  readonly text: string;
  /** If so, the text ends in `…`. */
  readonly truncated: boolean;
}

/** The longest print, whatever is asked for. */
export const MAX_PRINT_LENGTH = 50_000_000;

/** Hands out names that occur nowhere in the pieces: x1, x2 and so on for x. */
function freshNames(pieces: readonly Piece[]): (name: string) => string {
  let taken: Set<string> | undefined;
  const counters = new Map<string, number>();
  return (name) => {
    taken ??= new Set(
      pieces.map((piece) => {
        if (typeof piece === "string" || piece.kind === "close") return "";
        return piece.kind === "use" ? piece.owner.name : piece.name;
      }),
    );
    let counter = counters.get(name) ?? 1;
    while (taken.has(`${name}${counter}`)) counter++;
    counters.set(name, counter);
    taken.add(`${name}${counter}`);
    return `${name}${counter}`;
  };
}

/**
 * Prints a term so that it reads back as the same term. A binder keeps its name unless that would capture:
 * that is, unless the name's present owner is used again before the binder's scope ends.
 */
export function printTerm(term: Term, options: PrintOptions = {}): Printed {
  const maxLength = Math.min(options.maxLength ?? MAX_PRINT_LENGTH, MAX_PRINT_LENGTH);
  const { pieces, free, complete } = layOut(term, { ...options, maxLength });
  const owners = new Map<string, Owner | undefined>(free);
  const shadowed: { readonly owner: Owner | undefined }[] = [];
  const fresh = freshNames(pieces);
  for (const owner of free.values()) owner.uses.reverse();
  const bind = (binder: Binder): string => {
    const nextUse = owners.get(binder.name)?.uses.at(-1) ?? Infinity;
    if (nextUse < binder.end) binder.name = fresh(binder.name);
    shadowed.push({ owner: owners.get(binder.name) });
    owners.set(binder.name, binder);
    binder.uses.reverse();
    return `${options.greek ? "λ" : "\\"}${binder.name}. `;
  };
  const written = pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    if (piece.kind === "binder") return bind(piece);
    if (piece.kind === "close") {
      owners.set(piece.binder.name, pop(shadowed).owner);
      return "";
    }
    piece.owner.uses.pop();
    return piece.owner.name;
  });
  const text = written.join("");
  if (complete && text.length <= maxLength) return { text, truncated: false };
  return { text: `${text.slice(0, maxLength).replace(/[\ud800-\udbff]$/, "")}…`, truncated: true };
}

/** The text of {@link printTerm}. */
export const print = (term: Term, options?: PrintOptions): string => printTerm(term, options).text;
