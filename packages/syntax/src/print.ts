import { type LayoutOptions, layOut, type Owner, type Piece } from "./layout.js";
import type { Term } from "./term.js";

export type PrintOptions = LayoutOptions;

export interface Printed {
  readonly text: string;
  /** If so, the text ends in `…`. */
  readonly truncated: boolean;
}

/** The longest print, whatever is asked for. A longer one could not be read back. */
export const MAX_PRINT_LENGTH = 2 ** 25;

/** Hands out names that occur nowhere in the pieces: x1, x2 and so on for x. */
function freshNames(pieces: readonly Piece[]): (name: string) => string {
  let taken: Set<string> | undefined;
  const counters = new Map<string, number>();
  return (name) => {
    taken ??= new Set(
      pieces.map((piece) => (typeof piece === "string" || piece.kind === "label" ? "" : piece.name)),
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
  const { pieces, following, free, complete } = layOut(term, { ...options, maxLength });
  const owners = new Map<string, Owner | undefined>(free);
  const scopes: { readonly binder: Owner; readonly shadowed: Owner | undefined }[] = [];
  const fresh = freshNames(pieces);
  const bind = (binder: Owner): string => {
    for (let scope = scopes.at(-1); scope && scope.binder.end <= binder.start; scope = scopes.at(-1)) {
      owners.set(scope.binder.name, scope.shadowed);
      scopes.pop();
    }
    if ((owners.get(binder.name)?.nextUse ?? binder.end) < binder.end) binder.name = fresh(binder.name);
    scopes.push({ binder, shadowed: owners.get(binder.name) });
    owners.set(binder.name, binder);
    if (binder.form !== "lambda") return binder.form === "let" ? "" : ` ${binder.name}`;
    return `${options.greek ? "λ" : "\\"}${binder.name}. `;
  };
  const written = pieces.map((piece, place) => {
    if (typeof piece === "string" || piece.kind === "label") return piece;
    if (piece.start === place) return bind(piece);
    piece.nextUse = following[place] ?? piece.end;
    return piece.name;
  });
  const text = written.map((piece) => (typeof piece === "string" ? piece : piece.owner.name)).join("");
  if (complete && text.length <= maxLength) return { text, truncated: false };
  return { text: `${text.slice(0, maxLength).replace(/[\ud800-\udbff]$/, "")}…`, truncated: true };
}

/** The text of {@link printTerm}. */
export const print = (term: Term, options?: PrintOptions): string => printTerm(term, options).text;
