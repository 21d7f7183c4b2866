import { isCps } from "@coeval/cps";
import { sample, shrinking } from "@coeval/generate";
import { run } from "@coeval/semantics-big-step";
import { freeNames, print } from "@coeval/syntax";
import { principalType } from "@coeval/types";
import { expect, it } from "vitest";
import { fuel, t } from "#testing/terms";

const samples = (population, seed = 1) =>
  Array.from({ length: 600 }, (_, index) => sample(population, seed, index));

it("a seed decides the samples", () => {
  const texts = (seed) => samples("open", seed).map((term) => print(term));
  expect(texts(7)).toEqual(texts(7));
  expect(texts(7)).not.toEqual(texts(8));
});

it.each([
  ["closed", (term) => freeNames(term).length === 0],
  ["typed", (term) => principalType(term).typable],
  ["cps", (term) => isCps(term) && freeNames(term).length === 0],
  ["open", (term) => term.reach === 0],
])("%s samples are what they are called", (population, fits) => {
  expect(
    samples(population)
      .filter((term) => !fits(term))
      .map((term) => print(term)),
  ).toEqual([]);
});

it("samples cover each verdict, and long runs", () => {
  const outcomes = samples("closed").map((term) => run(term, fuel(2000)));
  const share = (fits) => outcomes.filter(fits).length / outcomes.length;
  for (const verdict of ["value", "wrong", "diverges"])
    expect(share((outcome) => outcome.verdict === verdict)).toBeGreaterThan(0.05);
  expect(share(({ steps }) => steps > 100)).toBeGreaterThan(0.02);
});

it("shrinking finds a small term with the same fault", () => {
  let best = t("(\\f. f (two id 3) (\\y. y)) (\\a b. b a 7)");
  const search = shrinking(best);
  for (let next = search.next(); !next.done; ) {
    const wrong = run(next.value, fuel(100)).verdict === "wrong";
    if (wrong) best = next.value;
    next = search.next(wrong);
  }
  expect(print(best)).toBe("0 0");
});
