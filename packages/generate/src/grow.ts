import type { Random } from "@coeval/core";
import { app, bound, constant, fun, readTerm, type Term, variable } from "@coeval/syntax";

/** Few names, so that binders shadow one another and meet free variables. */
export const NAMES = ["x", "y", "z", "f"];

/** These have every type. */
const TYPED_LOOPS = [
  "(\\x. x x) (\\x. x x)",
  "(\\x. x x) (\\y. y y)",
  "(\\x. x x) (\\x. (\\y. y) (x x))",
  "(\\x. x x 0) (\\f x. f f x)",
];

/** In these the context or the argument grows. */
export const LOOPS = [
  ...TYPED_LOOPS,
  "(\\x. x x x) (\\x. x x x)",
  "(\\x. x x) (\\x. x (\\y. x y))",
  "(\\x. x x 0) (\\f x. f f (\\z. x))",
];

export const number = (random: Random): Term => constant(random.below(10));

/** Any term of about `size` nodes. Redexes are common, so that it does something. */
export function growTerm(random: Random, size: number, open: boolean, binders = 0): Term {
  const grow = (part: number, under = binders): Term => growTerm(random, part, open, under);
  if (size <= 1) {
    if (open && random.chance(0.2)) return variable(random.pick(NAMES));
    return binders > 0 && random.chance(0.8) ? bound(random.between(1, binders)) : number(random);
  }
  if (size === 2 || random.chance(binders > 0 ? 0.35 : 0.15))
    return fun(random.pick(NAMES), grow(size - 1, binders + 1));
  const left = random.between(1, size - 2);
  const fn =
    left > 1 && random.chance(0.45) ? fun(random.pick(NAMES), grow(left - 1, binders + 1)) : grow(left);
  return app(fn._tag === "Const" && binders > 0 && random.chance(0.8) ? bound(1) : fn, grow(size - 1 - left));
}

/** `null` is int. */
type Type = null | { readonly from: Type; readonly to: Type };

const growType = (random: Random, depth: number): Type =>
  depth === 0 || random.chance(0.45)
    ? null
    : { from: growType(random, depth - 1), to: growType(random, depth - 1) };

const same = (a: Type, b: Type): boolean =>
  a === b || (a !== null && b !== null && same(a.from, b.from) && same(a.to, b.to));

/** The arguments that take a `type` to the `wanted` one, if any do. */
function argumentsTo(wanted: Type, type: Type): Type[] | undefined {
  if (same(wanted, type)) return [];
  const rest = type === null ? undefined : argumentsTo(wanted, type.to);
  return type && rest ? [type.from, ...rest] : undefined;
}

/** A simply typed term, in which a loop may stand at any type. `env` has the nearest binder first. */
function growAt(random: Random, type: Type, size: number, env: readonly Type[], loops: number): Term {
  const at = (wanted: Type, part: number, under = env): Term => growAt(random, wanted, part, under, loops);
  if (size > 2 && random.chance(loops)) return readTerm(random.pick(TYPED_LOOPS));
  const heads = env.flatMap((bindersType, place) => {
    const args = argumentsTo(type, bindersType);
    return args && args.length < Math.max(size, 1) ? [{ head: bound(place + 1), args }] : [];
  });
  const calls = heads.filter(({ args }) => args.length > 0);
  if (size > 4 && random.chance(calls.length > 0 ? 0.25 : 0.75)) {
    const boundType = growType(random, 2);
    const part = random.between(1, Math.ceil(size / 2));
    return app(fun(random.pick(NAMES), at(type, size - part - 2, [boundType, ...env])), at(boundType, part));
  }
  if (heads.length > 0 && random.chance(0.85)) {
    const { head, args } = random.pick(calls.length > 0 && size > 2 ? calls : heads);
    return args.reduce<Term>((fn, arg) => app(fn, at(arg, Math.floor((size - 2) / args.length))), head);
  }
  return type === null ? number(random) : fun(random.pick(NAMES), at(type.to, size - 1, [type.from, ...env]));
}

/** A closed term that has a type in section 8. Most have type int, so that their result can be seen. */
export const growTyped = (random: Random, size: number, loops = 0): Term =>
  growAt(random, random.chance(0.8) ? null : growType(random, 2), size, [], loops);

/** A closed term in the grammar of 7.3: a chain of applications to atoms. */
export function growCps(random: Random, size: number, binders = 0): Term {
  const atom = (part: number): Term => {
    if (part > 1)
      return random.chance(0.15)
        ? readTerm("\\x. x x")
        : fun(random.pick(NAMES), growCps(random, part - 1, binders + 1));
    return binders > 0 && random.chance(0.85) ? bound(random.between(1, binders)) : number(random);
  };
  const count = size < 3 ? 1 : random.between(binders > 0 ? 1 : 2, 3);
  const part = (): number => (random.chance(binders > 0 ? 0.5 : 0.1) ? 1 : Math.floor(size / count));
  return Array.from({ length: count }, () => atom(part())).reduce((fn, arg) => app(fn, arg));
}
