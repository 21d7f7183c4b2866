import { pop } from "./stack.js";
import type { Term } from "./term.js";

/** Something that a name in the print stands for: a binder, a free variable or a definition. */
export interface Owner {
  name: string;
  /** Where it is used, as places among the pieces, in order. */
  readonly uses: number[];
}

/** The pieces of a print, before binders are named. `Close` marks the end of a binder's scope. */
export type Piece = string | Use | Binder | Close;

export interface Use {
  readonly kind: "use";
  readonly owner: Owner;
}

export interface Binder extends Owner {
  readonly kind: "binder";
  /** The place at which its scope ends. */
  end: number;
}

interface Close {
  readonly kind: "close";
  readonly binder: Binder;
}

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

export interface Layout {
  readonly pieces: readonly Piece[];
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
  const pieces: Piece[] = [];
  const free = new Map<string, Owner>();
  const binders: Binder[] = [];
  const pending: (Visit | Close | string)[] = [
    { kind: "visit", term: root, role: "alone", active: markRedex !== undefined && isBusy(root) },
  ];
  let length = 0;
  const write = (text: string): void => {
    pieces.push(text);
    length += text.length;
  };
  const use = (owner: Owner): void => {
    owner.uses.push(pieces.length);
    pieces.push({ kind: "use", owner });
    length += owner.name.length;
  };
  const useFree = (name: string): void => {
    const owner = free.get(name) ?? { name, uses: [] };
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
      const binder: Binder = { kind: "binder", name: term.param, uses: [], end: Infinity };
      binders.push(binder);
      pieces.push(binder);
      length += term.param.length + 3;
      pending.push(
        { kind: "close", binder },
        { kind: "visit", term: term.body, role: "body", active: false },
      );
    } else {
      const inFn = active && isBusy(term.fn);
      pending.push({ kind: "visit", term: term.arg, role: "arg", active: active && !inFn && !isRedex }, " ");
      pending.push({ kind: "visit", term: term.fn, role: "fn", active: inFn });
    }
  };
  while (pending.length > 0) {
    const next = pop(pending);
    if (typeof next !== "string" && next.kind === "close") {
      pop(binders).end = pieces.length;
      pieces.push(next);
    } else if (length > maxLength) return { pieces, free, complete: false };
    else if (typeof next === "string") write(next);
    else visit(next);
  }
  return { pieces, free, complete: true };
}
