import { FIX, type LetForm } from "./let.js";
import { pop } from "./stack.js";
import type { App, Fun, Term } from "./term.js";

/** Something that a name in the print stands for: a binder, a free variable or a definition. */
export interface Owner {
  readonly kind: "owner";
  name: string;
  /** How its binder is written: as `λx. `, as a parameter of a `let`, or elsewhere, by a `Label`. */
  readonly form: "lambda" | "parameter" | "let";
  /** Its scope, as places among the pieces. At `start` the piece is the binder, and later a use. */
  start: number;
  end: number;
  /** Its first and last uses. `Layout.following` links those between. */
  nextUse: number;
  lastUse: number;
}

/** The name after `let`, which stands before its scope begins. */
export interface Label {
  readonly kind: "label";
  readonly owner: Owner;
}

export type Piece = string | Owner | Label;

/** A place beyond every piece. */
const NEVER = 2 ** 30 - 1;

const ownerAt = (name: string, start: number, form: Owner["form"] = "lambda"): Owner => ({
  kind: "owner",
  name,
  form,
  start,
  end: NEVER,
  nextUse: NEVER,
  lastUse: NEVER,
});

/** Where a subterm stands. */
export interface Site {
  /** Whether it is the body of an abstraction. */
  readonly isBody: boolean;
  /** The name that a `let` gives it, if it is that `let`'s value. */
  readonly boundTo?: string;
  /** Whether a `let` around it binds this name. */
  hides(name: string): boolean;
}

/** How to print a term in the words of its source. */
export interface Wording {
  /** How this application was written, if as a `let`. */
  letOf(term: App): LetForm | undefined;
  /** A name to print in place of this subterm. */
  nameOf(term: Term, site: Site): string | undefined;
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
  /** Keeps `let` and `let rec`, and takes the place of `abbreviate`. */
  readonly wording?: Wording;
  /** The names of the binders around the term, by index. Without it, such a variable prints as `#1`. */
  readonly outer?: (index: number) => string;
  /** Puts this text round the next call-by-value redex, or round the subterm that is stuck. */
  readonly markRedex?: readonly [open: string, close: string];
}

interface Layout {
  readonly pieces: Piece[];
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
  readonly boundTo?: string;
}

/** Begins the scope of a binder. The binder itself, when it is next on the stack, ends it. */
interface Opening {
  readonly kind: "opening";
  readonly owner: Owner;
}

const needsParentheses = ({ term, role }: Visit, all: boolean, isLet: boolean): boolean => {
  if (term._tag === "Var" || term._tag === "Const" || role === "alone") return false;
  return all || role === "arg" || (role === "fn" && (isLet || term._tag === "Fun"));
};

/** Which side of an application evaluation works on: neither, if both are values. */
const isBusy = (term: Term): boolean => term._tag === "App" || term._tag === "Var";

/** Flattens a term into pieces from left to right, and stops at the length limit. */
export function layOut(root: Term, options: LayoutOptions): Layout {
  const { maxLength = Infinity, markRedex, abbreviate, wording, outer = (index) => `#${index}` } = options;
  const pieces: Piece[] = [];
  const following: number[] = [];
  const free = new Map<string, Owner>();
  const binders: Owner[] = [];
  const letsAround = new Map<string, number>();
  const hides = (name: string): boolean => (letsAround.get(name) ?? 0) > 0;
  const countLet = ({ form, name }: Owner, change: number): void => {
    if (form === "let") letsAround.set(name, (letsAround.get(name) ?? 0) + change);
  };
  const pending: (Visit | Opening | Piece)[] = [
    { kind: "visit", term: root, role: "alone", active: markRedex !== undefined && isBusy(root) },
  ];
  let length = 0;
  const write = (piece: Piece): void => {
    pieces.push(piece);
    following.push(NEVER);
    length += typeof piece === "string" ? piece.length : piece.kind === "owner" ? piece.name.length : 0;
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
  const open = (owner: Owner): void => {
    owner.start = pieces.length;
    binders.push(owner);
    countLet(owner, 1);
    write(owner);
  };
  const visitLet = (fn: Fun, arg: Term, form: LetForm, active: boolean): void => {
    const owner = ownerAt(fn.param, NEVER, "let");
    const opening: Opening = { kind: "opening", owner };
    // Once its fixed point has begun to unfold, a `let rec` is a plain `let`.
    const recursion = form.recursive && arg._tag === "App" && arg.fn === FIX ? arg.arg : undefined;
    const recursive = recursion?._tag === "Fun";
    let value = recursive ? recursion.body : arg;
    const parameters: Owner[] = [];
    for (
      ;
      value._tag === "Fun" && parameters.length < form.parameters && recursive === form.recursive;
      value = value.body
    )
      parameters.push(ownerAt(value.param, NEVER, "parameter"));
    const [before, after] = recursive && active && markRedex ? markRedex : ["", ""];
    const boundTo = parameters.length === 0 ? fn.param : undefined;
    const parts: typeof pending = [
      recursive ? `let rec ${before}` : "let ",
      { kind: "label", owner },
      recursive ? opening : "",
      ...parameters.map((each): Opening => ({ kind: "opening", owner: each })),
      " = ",
      { kind: "visit", term: value, role: "alone", active: active && !recursive, boundTo },
      ...parameters,
      `${after} in `,
      recursive ? "" : opening,
      { kind: "visit", term: fn.body, role: "alone", active: false },
      owner,
    ];
    for (const part of parts.reverse()) pending.push(part);
  };
  const nameOf = ({ term, role, boundTo }: Visit): string | undefined =>
    wording ? wording.nameOf(term, { isBody: role === "body", boundTo, hides }) : abbreviate?.(term);
  const visit = (next: Visit): void => {
    const { term, active } = next;
    const isRedex = active && !(term._tag === "App" && (isBusy(term.fn) || isBusy(term.arg)));
    const name = term.reach === 0 && (!active || isRedex) ? nameOf(next) : undefined;
    const form = term._tag === "App" && term.fn._tag === "Fun" ? wording?.letOf(term) : undefined;
    if (name === undefined && needsParentheses(next, options.allParentheses ?? false, form !== undefined))
      enclose("(", ")");
    if (isRedex && markRedex) enclose(...markRedex);
    if (name !== undefined) useFree(name);
    else if (term._tag === "Const") write(term.value.toString());
    else if (term._tag === "Var") {
      const binder = term.index > 0 ? binders[binders.length - term.index] : undefined;
      if (binder) use(binder);
      else useFree(term.index === 0 ? term.name : outer(term.index - binders.length));
    } else if (term._tag === "Fun") {
      const binder = ownerAt(term.param, NEVER);
      open(binder);
      length += "λ. ".length;
      pending.push(binder, { kind: "visit", term: term.body, role: "body", active: false });
    } else if (form && term.fn._tag === "Fun") visitLet(term.fn, term.arg, form, active && !isRedex);
    else {
      const inFn = active && isBusy(term.fn);
      pending.push({ kind: "visit", term: term.arg, role: "arg", active: active && !inFn && !isRedex }, " ");
      pending.push({ kind: "visit", term: term.fn, role: "fn", active: inFn });
    }
  };
  while (pending.length > 0) {
    const next = pop(pending);
    if (typeof next !== "string" && next.kind === "owner") {
      const owner = pop(binders);
      owner.end = pieces.length;
      countLet(owner, -1);
    } else if (length > maxLength) return { pieces, following, free, complete: false };
    else if (typeof next === "string" || next.kind === "label") write(next);
    else if (next.kind === "opening") open(next.owner);
    else visit(next);
  }
  return { pieces, following, free, complete: true };
}
