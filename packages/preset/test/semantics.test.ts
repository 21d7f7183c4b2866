import { createRegistry } from "@coeval/core";
import { plugins } from "@coeval/preset";
import { alphaEqual, readTerm } from "@coeval/syntax";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cases } from "#testing/cases";
import { closedTerms, DOUBLING, deep, fuel, gist, nameless, openTerms, t } from "#testing/terms";

const all = createRegistry(plugins).all("semantics");
const [reference] = all;

describe.each(all)("$name", (semantics) => {
  const run = (term, steps) => semantics.run(term, fuel(steps));

  it.each(cases("verdicts"))("$term: $why", ({ term, verdict, value, steps }) => {
    const outcome = run(readTerm(term));
    expect(outcome.verdict).toBe(verdict);
    expect(outcome.value && nameless(outcome.value)).toBe(value ? nameless(readTerm(value)) : undefined);
    expect(outcome.steps).toBe(steps ? Number(steps) : undefined);
  });

  it.each([
    ["under bindings that no code uses", "let rec f x = (\\junk. f (\\z. z)) (\\w. x) in f 0"],
    ["in closures whose unused bindings grow", "(\\s. s s 0) (\\s x. s s (\\z. z))"],
    ["after a long computation", "five two id omega 0"],
    ["with a long period", "let rec f x = f (mul five two two id x) in f 0"],
    ["in turn", "let rec f a b = f b a in f 1 2"],
  ])("finds a call that recurs %s", (_, text) => {
    expect(run(t(text), 200_000).verdict).toBe("diverges");
  });

  it("running out of fuel is never divergence", () => {
    const term = t("three two id 0");
    const { steps } = run(term);
    expect(run(term, steps).verdict).toBe("value");
    expect(run(term, steps - 1)).toEqual({ verdict: "unknown", reason: "fuel", steps: steps - 1 });
    expect(run(t("let rec f n = f (succ n) in f zero"), 5000).verdict).toBe("unknown");
  });

  it("keeps the sharing of a value of 2^60 nodes", () => {
    const term = readTerm(DOUBLING);
    expect(alphaEqual(run(term).value, reference.run(term, fuel()).value)).toBe(true);
  });

  it.each(Object.entries(deep(40_000)))("needs no native stack for deep %s", (_, text) => {
    expect(run(readTerm(text)).verdict).toBe("value");
  });
});

it.each([
  ["closed", closedTerms],
  ["open", openTerms],
])("all semantics agree on random %s terms", (_, terms) => {
  const seen = new Set();
  fc.assert(
    fc.property(terms, (term) => {
      const outcomes = all.map((semantics) => semantics.run(term, fuel(300)));
      seen.add(outcomes[0].verdict);
      const ends = outcomes.some(({ verdict }) => verdict === "value" || verdict === "wrong");
      if (ends) expect(outcomes.map(gist)).toEqual(outcomes.map(() => gist(outcomes[0])));
    }),
    { numRuns: 2000 },
  );
  expect([...seen].sort()).toEqual(["diverges", "unknown", "value", "wrong"]);
});
