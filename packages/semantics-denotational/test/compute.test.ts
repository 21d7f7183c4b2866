import { compute, leastDepth } from "@coeval/semantics-denotational";
import { expect, it } from "vitest";
import { fuel, t } from "#testing/terms";

const at = (depth, text) => {
  const outcome = compute(depth, t(text), fuel());
  return outcome.reason ?? outcome.verdict;
};

it("C₀ is ⊥ even for a constant", () => {
  expect([at(0, "7"), at(1, "7"), at(0, "x"), at(1, "x")]).toEqual(["depth", "value", "depth", "wrong"]);
});

it("the index is recursion depth, not steps", () => {
  const text = "(\\x. x) (\\x. x) ((\\x. x) 0)";
  expect([at(2, text), at(3, text)]).toEqual(["depth", "value"]);
  expect(leastDepth(t(text), fuel())).toBe(3);
});

it("ω is ⊥ at every depth tried", () => {
  expect([at(1, "omega"), at(1000, "omega")]).toEqual(["depth", "depth"]);
  expect(leastDepth(t("omega"), fuel(100))).toBeUndefined();
});
