import type { Random } from "@coeval/core";
import { app, apply, bound, constant, fun, readTerm, replaceFree, type Term } from "@coeval/syntax";
import { countTerms, countValues } from "./count.js";
import { termAt } from "./enumerate.js";
import { growTerm, growTyped, LOOPS, NAMES, number } from "./grow.js";
import { withLeafChanged, withValueBound } from "./mutate.js";

/** Makes a term of about `size` nodes, which tends to show one kind of bug. */
export type Theme = (random: Random, size: number) => Term;

/** Reads one of the templates. Each capital letter becomes a new part, and any other free name stays free. */
function fill(random: Random, size: number, templates: readonly string[]): Term {
  const parts: Readonly<Record<string, () => Term>> = {
    N: () => number(random),
    L: () => readTerm(random.pick(LOOPS)),
    E: () => fill(random, size, ["N N", "N N", "(\\x. x x) N", "N (\\x. x)", "(\\x. N) N N"]),
    V: () =>
      fill(random, size, ["N", "\\x. x", "\\x. N", "\\x y. x", "\\x y. y", "\\x. x x", "\\f x. f (f x)"]),
    T: () => growTyped(random, size / 3),
    I: () => fill(random, size, ["\\x. x", "\\x. x", "\\x. (\\y. y) x", "\\x. (\\y z. y) x x"]),
  };
  return replaceFree(readTerm(random.pick(templates)), (free) => parts[free.name]?.() ?? free);
}

const from =
  (...templates: readonly string[]): Theme =>
  (random, size) =>
    fill(random, size, templates);

/** Applies a term to constants, so that a function shows what it does. */
const observed = (random: Random, term: Term): Term =>
  apply(
    term,
    ...Array.from({ length: random.below(3) }, () =>
      random.chance(0.7) ? number(random) : fill(random, 0, ["V"]),
    ),
  );

/** Binders that each get a different constant, some by `let` and some as curried arguments. */
function binders(random: Random, count: number, names: (place: number) => string): Term {
  const visible = new Map(Array.from({ length: count }, (_, place) => [names(place), count - place]));
  const params = [...Array(count).keys()].map(names);
  const indices = [...visible.values()];
  let body: Term = bound(random.chance(0.5) ? Math.max(...indices) : random.pick(indices));
  for (let end = count; end > 0; ) {
    const start = random.chance(0.5) ? 0 : random.below(end);
    const fn = params.slice(start, end).reduceRight((inner, name) => fun(name, inner), body);
    body = apply(fn, ...params.slice(start, end).map((_, n) => constant(start + n + 1)));
    end = start;
  }
  return body;
}

/** The Church numeral, as text. */
const numeral = (n: number): string => `(\\f x. ${"f (".repeat(n)}x${")".repeat(n)})`;

/** Makes a function call the one that it wraps, and not in tail position. */
const DEEPER = "(\\f x. (\\y. y) (f x))";

/** Any closed term of this size, uniformly. Values are enumerated first, so `countValues` keeps to those. */
function uniform(random: Random, nodes: number, count: typeof countTerms): Term {
  const alphabet = { constants: true };
  return termAt(nodes, BigInt(random.below(Number(count(nodes, alphabet)))), alphabet);
}

const [TWO, THREE] = [numeral(2), numeral(3)];

const loops = from(
  "(\\x. T) L",
  "(\\x y. y) L N",
  "(\\x y. x) N L",
  "N L",
  "L",
  "(\\x. L) T",
  "(\\f. f N) (\\x. L)",
  "L V",
  "(\\x y. y) (V L)",
);

const errors = from(
  "E L",
  "L E",
  "(\\x. L) E",
  "(\\x. N) E",
  "(\\x y. x) L E",
  "(\\x y. y) E L",
  "(\\x. L) N E",
  "(\\x. E) N L",
  "N (I L)",
  "V E",
);

export const closedThemes: Readonly<Record<string, Theme>> = {
  typed: (random, size) => growTyped(random, size),
  shadowing(random, size) {
    const names = Array.from({ length: 8 }, () => random.pick(NAMES.slice(0, 2)));
    return binders(random, random.between(2, Math.min(8, 2 + size / 8)), (place) => names[place] ?? "x");
  },
  "escaping closures": from(
    "(\\x. (\\f. (\\x. f N) T) (\\y. x)) N",
    "(\\f. (\\x y. x N) (f N) (f T)) (\\x y. x)",
    "(\\x. (\\y. x) ((\\x. x) T)) N",
    "(\\x. (\\x y. y) ((\\x. x) N) x) T",
    "(\\x y. (\\z. x) y) T",
    "(\\x y z. z x y) V V",
  ),
  loops,
  "repeated calls": from(
    "(\\f. f f (f f)) I",
    "(\\f. f (f (f 1))) I",
    "(\\f. (\\x. f 1) (f 1)) (\\x. T)",
    "(\\f. f N (f N N)) (\\x y. x)",
    "(\\f. f (f I) N) (\\f x. f (f x))",
    "(\\x. x x) (\\f. f (\\x. N))",
    "(\\f. f f (\\x y. y) (\\x y. x)) (\\f x y. x (\\z. N) (\\z. f f y x) N)",
  ),
  any: (random, size) => growTerm(random, size, false),
  "errors and loops": errors,
  "delayed trouble": from(
    "(\\x. N) (\\y. L y)",
    "(\\x. N) (\\y. E)",
    "(\\x y. x y) N",
    "\\x. I x",
    "(\\f. N) (\\x. N x)",
    "(\\x y. L) N",
    "(\\f x. f x) I",
    "I (\\x. E x)",
  ),
  "deep binders"(random, size) {
    const most = size > 60 ? size : 2 + size / 2;
    return binders(random, random.between(3, most), (place) => `x${place}`);
  },
  "trouble behind a variable": (random, size) =>
    withValueBound(random, random.pick([errors, loops])(random, size)),
  observed: (random, size) => observed(random, growTerm(random, size / 2, false, 0)),
  "long runs": from(
    `(\\x. x x x I T) ${TWO}`,
    `(\\x. x x I N) ${THREE}`,
    `${THREE} ${THREE} I N N`,
    `(\\x. x (x x) (\\f y. f y) I N) ${THREE}`,
    `(\\x. x (x (x x)) (\\y z. y) N) ${TWO}`,
    `(\\x. x ${TWO} x I N) ${TWO}`,
    `${TWO} ${THREE} ${TWO} I N`,
  ),
  "typed loops": (random, size) => growTyped(random, size, 0.12),
  uniform: (random, size) => uniform(random, random.between(3, Math.min(16, size)), countTerms),
  constants(random) {
    // The largest show any truncation. The others are there for a limit or a sentinel.
    const bits = random.chance(0.75) ? random.pick([64, 70]) : random.pick([8, 31, 32]);
    const large = constant(2n ** BigInt(bits) + BigInt(random.pick([-1, 1, 2])));
    return app(fill(random, 0, ["I", "I", "\\x. (\\y z. y) x N", "\\x. x N"]), large);
  },
  "near misses": (random, size) => withLeafChanged(random, fill(random, size, ["L", "L", "(\\x. N) L"])),
  "self-application"(random) {
    const fn = uniform(random, random.between(4, 8), countValues);
    return observed(random, app(random.chance(0.5) ? fn : readTerm("\\x. x x"), fn));
  },
  // Up to 996 steps, or a recursion 121 deep: an answer is required, with the least fuel or stack to spare.
  "full runs"(random, size) {
    const [body, most] = random.pick([
      ["x (x (\\x. x))", 31],
      [`x (x ${DEEPER}) (\\x. x)`, 11],
    ] as const);
    return fill(random, size, [
      `(\\x. ${body} N) ${numeral(random.chance(0.6) ? most : random.between(2, most))}`,
    ]);
  },
};

/** These take 65,536 calls, or recurse 3,125 and 19,683 deep. They catch a limit that is reported as divergence. */
export const slowThemes: readonly Theme[] = [
  from(`(\\x. x x x x (\\x. x) N) ${TWO}`),
  from(`(\\x. x x ${DEEPER} (\\x. x) N) ${numeral(5)}`),
  from(`(\\x. x (x x) ${DEEPER} (\\x. x) N) ${THREE}`),
];

export const openThemes: Readonly<Record<string, Theme>> = {
  capture: from(
    "(\\f y. f) (\\x. y)",
    "(\\f y. f N) (\\x. y) N",
    "(\\x y. x y z) (\\x. x y)",
    "(\\f x y. f) (\\z. x y)",
    "(\\f. (\\x. f N) N) (\\y. x)",
  ),
  "free variables": from("(\\x. N) y", "x L", "L x", "(\\x. N) (\\z. y)", "I x", "(\\x y. x) N z"),
  open: (random, size) => observed(random, growTerm(random, size, true)),
};
