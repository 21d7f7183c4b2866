import { Meter } from "@coeval/core";
import { normalise, sameNormalForm } from "@coeval/normalise";
import { app, bound, fun, readTerm, replaceIndices, shift } from "@coeval/syntax";
import fc from "fast-check";
import { expect, it } from "vitest";
import { DOUBLING, deep, fuel, nameless, openTerms, t } from "#testing/terms";

/** One leftmost outermost step, as a textbook defines it. */
function step(term) {
  if (term._tag === "Fun") {
    const body = step(term.body);
    return body && fun(term.param, body);
  }
  if (term._tag !== "App") return undefined;
  if (term.fn._tag === "Fun") {
    return replaceIndices(term.fn.body, (index, binders) =>
      index === 1 ? shift(term.arg, binders) : bound(index - 1 + binders),
    );
  }
  const fn = step(term.fn);
  if (fn) return app(fn, term.arg);
  const arg = step(term.arg);
  return arg && app(term.fn, arg);
}

it.each([
  ["plus two three", "five"],
  ["(\\x. 0) omega", "0"],
  ["(\\x y. x) y", "\\z. y"],
  ["\\x. (\\y x. y) x", "\\a b. a"],
  ["0 (id 1) (id x)", "0 1 x"],
  ["\\x. f x", "\\x. f x"],
  ["let rec f n = iszero n one (mul n (f (pred n))) in f three", "\\f x. f (f (f (f (f (f x)))))"],
])("%s has the normal form %s", (text, normal) => {
  expect(nameless(normalise(t(text), fuel()).value)).toBe(nameless(t(normal)));
});

it("gives the normal form and the number of steps that stepping by normal order gives", () => {
  fc.assert(
    fc.property(openTerms, (start) => {
      let [term, steps] = [start, 0];
      for (let next = step(term); next; next = step(term)) {
        term = next;
        fc.pre(++steps < 25 && term.height < 25);
      }
      const result = normalise(start, fuel(steps));
      expect([nameless(result.value), result.steps]).toEqual([nameless(term), steps]);
    }),
    { numRuns: 400 },
  );
});

it("says unknown at a limit", () => {
  expect(normalise(t("id (id 0)"), fuel(1))).toEqual({ verdict: "unknown", reason: "fuel" });
  expect(normalise(t("Y f"), fuel(1000))).toEqual({ verdict: "unknown", reason: "fuel" });
  expect(normalise(t("Y f"), new Meter({ timeout: -1 }))).toEqual({ verdict: "unknown", reason: "time" });
});

it("does not wait for a reduction that repeats", () => {
  expect(normalise(t("\\x. x omega"), new Meter())).toEqual({
    verdict: "unknown",
    reason: "fuel",
    repeats: true,
  });
});

it("compares normal forms, without η", () => {
  const same = (a, b) => sameNormalForm(normalise(t(a), fuel()), normalise(t(b), fuel()));
  expect([same("S K K", "I"), same("one", "I"), same("omega", "omega")]).toEqual(["yes", "no", "unknown"]);
});

it("keeps sharing, and takes terms of any depth", () => {
  expect(normalise(t(DOUBLING), fuel()).value.height).toBeGreaterThan(120);
  for (const text of Object.values(deep(20_000)))
    expect(normalise(readTerm(text), fuel()).verdict).toBe("value");
});
