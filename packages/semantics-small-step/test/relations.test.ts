import { coreduces, reducesForever, reducesSafely, reducesTo, step } from "@coeval/semantics-small-step";
import { print } from "@coeval/syntax";
import { expect, it } from "vitest";
import { fuel, t } from "#testing/terms";

const GROWS = "let rec f n = f (succ n) in f zero";

it("one step reduces the leftmost redex, and none under a binder", () => {
  expect(print(step(t("id 1 (id 2)")))).toBe("1 ((\\x. x) 2)");
  expect(["\\x. id x", "x (id 0)", "id y"].map((text) => step(t(text)))).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

it.each([
  ["id 0", "no", "yes"],
  ["id 0 0", "no", "no"],
  ["omega (0 0)", "yes", "yes"],
  [GROWS, "unknown", "unknown"],
])("%s: →∞ %s, →safe %s", (text, forever, safely) => {
  expect([reducesForever(t(text), fuel(999)), reducesSafely(t(text), fuel(999))]).toEqual([forever, safely]);
});

it.each([
  ["id (id 0)", "id 0", "yes", "yes"],
  ["id 0", "1", "no", "no"],
  ["id 0 0", "0 0", "yes", "yes"],
  ["(\\x. 0) omega", "1", "no", "yes"],
  ["omega", "0 0", "no", "yes"],
  [GROWS, "1", "unknown", "unknown"],
])("%s to %s: →* %s, →co* %s", (a, b, finite, co) => {
  expect([reducesTo(t(a), t(b), fuel(999)), coreduces(t(a), t(b), fuel(999))]).toEqual([finite, co]);
});
