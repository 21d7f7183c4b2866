import { Random } from "@coeval/core";
import { app, bound, constant, fun, readTerm } from "@coeval/syntax";

const STARTERS = ["\\a. a a", "\\a. a a", "\\a. a a a", "\\a. a (a a)"].map((text) => readTerm(text));

/** A term of `size` nodes under `binders`, which mostly applies its outermost variable. */
function body(random, size, binders) {
  const leaf = () => (random.between(0, 40) === 0 ? constant(0) : bound(random.between(1, binders)));
  if (size === 1) return leaf();
  const kind = size === 2 ? 0 : random.between(0, 9);
  if (kind < 3) return fun(String.fromCharCode(97 + binders), body(random, size - 1, binders + 1));
  if (kind < 7) return app(bound(binders), body(random, size - 2, binders));
  const left = random.between(1, size - 2);
  return app(body(random, left, binders), body(random, size - 1 - left, binders));
}

/** A seeded term like the census's hardest: a function applied to itself, whose run may be short, long or endless. */
export function selfApplied(seed, index) {
  const random = new Random(seed, index);
  const starter = STARTERS[random.between(0, STARTERS.length - 1)];
  return app(starter, fun("a", app(bound(1), body(random, random.between(7, 16), 1))));
}
