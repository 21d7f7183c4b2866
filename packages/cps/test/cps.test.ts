import { isCps, toCps } from "@coeval/cps";
import { run } from "@coeval/semantics-big-step";
import fc from "fast-check";
import { expect, it } from "vitest";
import { deep, fuel, openTerms, t } from "#testing/terms";

it.each([
  ["omega x", true],
  ["f a b", true],
  ["f (g a)", false],
  ["\\x. f (g x)", false],
  ["f (\\x. g x) 0", true],
])("%s is in the grammar: %s", (text, expected) => expect(isCps(t(text))).toBe(expected));

it("the transform is in the grammar, and keeps the verdict and any constant", () => {
  const seen = ({ verdict, value }) => [verdict, value?.value];
  fc.assert(
    fc.property(openTerms, (term) => {
      const source = run(term, fuel(100));
      expect(isCps(toCps(term))).toBe(true);
      const target = run(toCps(term), fuel(5000));
      // A growing context becomes a growing continuation, so a loop may no longer repeat a call.
      if (source.verdict === "diverges") expect(["diverges", "unknown"]).toContain(target.verdict);
      else if (source.verdict !== "unknown") expect(seen(target)).toEqual(seen(source));
    }),
  );
});

it("needs no native stack", () => {
  expect(Object.values(deep(30_000)).map((text) => isCps(toCps(t(text))))).toEqual([true, true, true, true]);
});
