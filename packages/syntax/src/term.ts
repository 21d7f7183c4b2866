/**
 * Terms, section 3, with bound variables as the de Bruijn indices of 9.1 and free variables by name.
 * A value put under a binder therefore needs no renaming, and cannot be captured.
 *
 * Terms are immutable and share subterms. Build them with the functions below, which fill in `Summary`.
 */
export type Term = Var | Const | Fun | App;

export type Value = Const | Fun;

interface Summary {
  /** How many enclosing binders the indices in this term reach: 0 for a term that can stand alone. */
  readonly reach: number;
  readonly height: number;
  /** Equal for terms that are equal up to renaming. */
  readonly hash: number;
}

export interface Var extends Summary {
  readonly _tag: "Var";
  /** From 1, the nearest binder. It is 0 for a free variable. */
  readonly index: number;
  /** Empty for a bound variable, whose binder holds the name. */
  readonly name: string;
  /** A place for `Scope.locate`, or −1. */
  readonly at: number;
}

export interface Const extends Summary {
  readonly _tag: "Const";
  readonly value: bigint;
}

export interface Fun extends Summary {
  readonly _tag: "Fun";
  /** The name to print. It has no bearing on meaning. */
  readonly param: string;
  readonly body: Term;
}

export interface App extends Summary {
  readonly _tag: "App";
  readonly fn: Term;
  readonly arg: Term;
  /** The place of the argument, for `Scope.locate`, or −1. */
  readonly at: number;
}

/** 31 bits, which every engine stores unboxed. */
function mix(a: number, b: number): number {
  const spread = Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + Math.imul(b, 0x297a2d39);
  return Math.imul(spread ^ (spread >>> 13), 0x45d9f3b) >> 1;
}

function hashText(text: string, seed: number): number {
  let hash = seed;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

/** A free variable. */
export const variable = (name: string, at = -1): Var => ({
  _tag: "Var",
  reach: 0,
  height: 1,
  hash: hashText(name, 1),
  index: 0,
  name,
  at,
});

const makeBound = (index: number): Var => ({
  _tag: "Var",
  reach: index,
  height: 1,
  hash: mix(2, index),
  index,
  name: "",
  at: -1,
});

const nearIndices: readonly Var[] = Array.from({ length: 32 }, (_, i) => makeBound(i + 1));

/** The variable of the `index`-th enclosing abstraction. */
export const bound = (index: number): Var => nearIndices[index - 1] ?? makeBound(index);

export function constant(natural: bigint | number): Const {
  const value = BigInt(natural);
  if (value < 0n) throw new RangeError(`a constant is a natural number, not ${value}`);
  return { _tag: "Const", reach: 0, height: 1, hash: mix(3, Number(BigInt.asIntN(32, value))), value };
}

/** An abstraction whose `body` refers to it as `bound(1)`. To bind by name, see `lambda`. */
export const fun = (param: string, body: Term): Fun => ({
  _tag: "Fun",
  reach: body.reach > 0 ? body.reach - 1 : 0,
  height: body.height + 1,
  // With the height mixed in, the hashes of a growing term cannot fall into a cycle.
  hash: mix(body.hash, ~body.height),
  param,
  body,
});

export const app = (fn: Term, arg: Term, at = -1): App => ({
  _tag: "App",
  reach: Math.max(fn.reach, arg.reach),
  height: Math.max(fn.height, arg.height) + 1,
  hash: mix(fn.hash, arg.hash + fn.height),
  fn,
  arg,
  at,
});

/** `fn a b …` */
export const apply = (fn: Term, ...args: readonly Term[]): Term =>
  args.reduce((applied, arg) => app(applied, arg), fn);

/** A variable is not a value. */
export const isValue = (term: Term): term is Value => term._tag === "Fun" || term._tag === "Const";

/** Whether this is a term that can stand alone. Only the root is examined. */
export function isTerm(value: unknown): value is Term {
  if (typeof value !== "object" || value === null) return false;
  if (!("_tag" in value && "hash" in value && "height" in value && "reach" in value)) return false;
  return value.reach === 0 && ["Var", "Const", "Fun", "App"].some((tag) => tag === value._tag);
}

/** The two ways to go wrong. */
export const causes = Object.freeze({
  freeVariable: "a free variable is reached",
  constantApplied: "a constant is applied",
});
