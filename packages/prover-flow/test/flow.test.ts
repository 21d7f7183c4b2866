import { readFileSync } from "node:fs";
import { countValues, enumerate } from "@coeval/generate";
import { flow } from "@coeval/prover-flow";
import { run } from "@coeval/semantics-small-step";
import { print } from "@coeval/syntax";
import { expect, it } from "vitest";
import { cases } from "#testing/cases";
import { fuel, t } from "#testing/terms";

/** With no fuel the prover cannot run first, so the analysis alone must get it right. */
const prove = (term, steps = 0, effort = 20_000) => flow.provers[0].prove(term, fuel(steps), effort);

it.each(cases("no-call-repeats"))("$term $why", ({ term }) => {
  expect(run(t(term), fuel(2000)).verdict).toBe("unknown");
  expect(prove(t(term))).toMatchObject({ kind: "argument", proof: { system: "flow" } });
});

it("says which function is called on which family", () => {
  expect(
    prove(t("let rec count n = count (\\z. n) in count id"))
      .explain((term) => print(term))
      .slice(0, 2),
  ).toEqual([
    expect.stringMatching(/^The function \\n\. count \(\\z\. n\) is called on values of the family V\d+/),
    expect.stringMatching(/^(V\d+) ::= \\z\. \\x\. x \| \\z\. \1$/),
  ]);
});

it.each([
  "let rec fact n = mul n (fact (pred n)) in fact five",
  "let rec fact n = iszero n (\\u. one) (\\u. mul n (fact (succ n))) 0 in fact five",
  readFileSync("examples/no-base-case.lam", "utf8").replace("broken (pred n)", "broken (succ n)"),
])("proves a program that computes and then loops: %#", (text) => {
  expect(prove(t(text), 1e6, 300_000)).toBeDefined();
});

it.each([
  "two two two two two (\\x. x) 0",
  "two two two two two (\\x. x) 0 0",
  "let rec down n = n (\\u. 0) (\\p. down p) in down (mul five five two ssucc szero)",
  "let rec f n = n (\\u. y) (\\p. f p) in f (five five ssucc szero)",
])("claims nothing of the slow but finite %s", (text) => {
  expect([prove(t(text)), prove(t(text), 1000, 100_000)]).toEqual([undefined, undefined]);
});

it("claims divergence for no term of up to 13 nodes that ends", () => {
  const claimed = [];
  const alphabet = { constants: true };
  for (let size = 1; size <= 13; size++) {
    const from = size < 10 ? 0 : Number(countValues(size, alphabet));
    enumerate(
      size,
      { ...alphabet, from },
      (term) => prove(term) && claimed.push(run(term, fuel(1000)).verdict),
    );
  }
  expect(claimed.filter((verdict) => verdict === "value" || verdict === "wrong")).toEqual([]);
  expect(claimed.length).toBeGreaterThan(190);
});
