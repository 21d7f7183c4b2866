import { pop } from "./stack.js";
import type { Term } from "./term.js";

/** Something that a name in the print stands for: a binder, a free variable or a definition. */
export interface Owner {
  readonly kind: "owner";
  name: string;
  /** Its scope, as places among the pieces. At `start` the piece is the binder, and later a use. */
  readonly start: number;
  end: number;
  /** Its first and last uses. `Layout.following` links those between. */
  nextUse: number;
  lastUse: number;
}

/** A place beyond every piece. */
const NEVER = 2 ** 30 - 1;

const ownerAt = (name: string, start: number): Owner => ({
  kind: "owner",
  name,
  start,
  end: NEVER,
  nextUse: NEVER,
  lastUse: NEVER,
});

export interface LayoutOptions {
  /** Stop after about this many characters. */
  readonly maxLength?: number;
  /** Writes `λ` for `\`. */
  readonly greek?: boolean;
  /** Parentheses round every application and abstraction. */
  readonly allParentheses?: boolean;
  /** The name of a definition that this subterm equals, to print in its place. */
  readonly abbreviate?: (term: Term) => string | undefined;
  /** The names of the binders around the term, by index. Without it, such a variable prints as `#1`. */
  readonly outer?: (index: number) => string;
  /** Puts this text round the next call-by-value redex, or round the subterm that is stuck. */
  readonly markRedex?: readonly [open: string, close: string];
}

interface Layout {
  readonly pieces: (string | Owner)[];
  /** For a piece that is a use, the place of its owner's next. */
  readonly following: readonly number[];
  readonly free: ReadonlyMap<string, Owner>;
  readonly complete: boolean;
}

interface Visit {
  readonly kind: "visit";
  readonly term: Term;
  readonly role: "alone" | "body" | "fn" | "arg";
  /** Whether the redex is in this subterm. */
  readonly active: boolean;
}

const needsParentheses = ({ term, role }: Visit, all: boolean): boolean => {
  if (term._tag === "Var" || term._tag === "Const" || role === "alone") return false;
  return all || role === "arg" || (role === "fn" && term._tag === "Fun");
};

/** Which side of an application evaluation works on: neither, if both are values. */
const isBusy = (term: Term): boolean => term._tag === "App" || term._tag === "Var";

/** Flattens a term into pieces from left to right, and stops at the length limit. */
export function layOut(root: Term, options: LayoutOptions): Layout {
  const { maxLength = Infinity, markRedex, abbreviate, outer = (index) => `#${index}` } = options;
  const pieces: (string | Owner)[] = [];
  const following: number[] = [];
  const free = new Map<string, Owner>();
  const binders: Owner[] = [];
  const pending: (Visit | Owner | string)[] = [
    { kind: "visit", term: root, role: "alone", active: markRedex !== undefined && isBusy(root) },
  ];
  let length = 0;
  const write = (piece: string | Owner): void => {
    pieces.push(piece);
    following.push(NEVER);
    length += typeof piece === "string" ? piece.length : piece.name.length;
  };
  const use = (owner: Owner): void => {
    if (owner.lastUse === NEVER) owner.nextUse = pieces.length;
    else following[owner.lastUse] = pieces.length;
    owner.lastUse = pieces.length;
    write(owner);
  };
  const useFree = (name: string): void => {
    const owner = free.get(name) ?? ownerAt(name, -1);
    free.set(name, owner);
    use(owner);
  };
  const enclose = (open: string, close: string): void => {
    write(open);
    pending.push(close);
  };
  const visit = (next: Visit): void => {
    const { term, active } = next;
    const isRedex = active && !(term._tag === "App" && (isBusy(term.fn) || isBusy(term.arg)));
    const name = term.reach === 0 && (!active || isRedex) ? abbreviate?.(term) : undefined;
    if (name === undefined && needsParentheses(next, options.allParentheses ?? false)) enclose("(", ")");
    if (isRedex && markRedex) enclose(...markRedex);
    if (name !== undefined) useFree(name);
    else if (term._tag === "Const") write(term.value.toString());
    else if (term._tag === "Var") {
      const binder = term.index > 0 ? binders[binders.length - term.index] : undefined;
      if (binder) use(binder);
      else useFree(term.index === 0 ? term.name : outer(term.index - binders.length));
    } else if (term._tag === "Fun") {
      const binder = ownerAt(term.param, pieces.length);
      binders.push(binder);
      write(binder);
      length += "λ. ".length;
      pending.push(binder, { kind: "visit", term: term.body, role: "body", active: false });
    } else {
      const inFn = active && isBusy(term.fn);
      pending.push({ kind: "visit", term: term.arg, role: "arg", active: active && !inFn && !isRedex }, " ");
      pending.push({ kind: "visit", term: term.fn, role: "fn", active: inFn });
    }
  };
  while (pending.length > 0) {
    const next = pop(pending);
    if (typeof next !== "string" && next.kind === "owner") pop(binders).end = pieces.length;
    else if (length > maxLength) return { pieces, following, free, complete: false };
    else if (typeof next === "string") write(next);
    else visit(next);
  }
  return { pieces, following, free, complete: true };
}
