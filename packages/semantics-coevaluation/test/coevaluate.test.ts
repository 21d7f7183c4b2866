import { checkDerivation } from "@coeval/inference";
import { run } from "@coeval/semantics-big-step";
import { coevaluate, derivationOf, rules } from "@coeval/semantics-coevaluation";
import { print, replaceFree } from "@coeval/syntax";
import fc from "fast-check";
import { expect, it } from "vitest";
import { cases } from "#testing/cases";
import { closedTerms, fuel, nameless, t } from "#testing/terms";

/** Asks without the term's outcome, and has the checker accept any yes. */
function ask(term, to) {
  const result = coevaluate(term, fuel(500), { to });
  if (result.answer === "yes") {
    const { conclusion } = checkDerivation(rules(), derivationOf(result.witness));
    expect([conclusion.term, conclusion.value].map(nameless)).toEqual([term, result.value].map(nameless));
  }
  return result;
}

it.each([
  ...cases("coevaluation"),
  ...[
    ["(\\x. x x x) (\\x. x x x)", "7", "yes"],
    ["(\\x y. x) omega", "\\y. y", "no"],
    ["(\\x p. p x x) omega", "\\p. p 1 2", "no"],
    ["pair omega omega", "\\p. p 1 2", "yes"],
    ["let rec f x = f omega in f 0", "3", "yes"],
    ["let rec f x = (\\g. const 0 (g 1)) (f x) in f 0", "", "no"],
    ["let rec f x = pair 1 (f x) in f 0", "", "no"],
    ["let rec f x = (let g = f x in \\y. y) in f 0", "id", "yes"],
    ["let rec f n = f (succ n) in f zero (id 0 0)", "", "no"],
    ["let rec f n = f (succ n) in f zero", "", "unknown"],
  ].map(([term, to, coevaluates]) => ({ term, to, coevaluates })),
])("$term to $to: $coevaluates", ({ term, to, coevaluates }) => {
  expect(ask(t(term), to ? t(to) : undefined).answer).toBe(coevaluates);
});

it.each([
  ["omega", "?a", true],
  ["(\\x. 0) omega", "0", true],
  ["(\\x y. x) omega", "\\y. ?a", true],
  ["(\\x. x x x) (\\x. x x x)", "?a", true],
  ["(\\a b p. p a b) omega omega", "\\p. p ?a ?b", true],
  ["(\\x. (\\u y. x) x) omega", "\\y. (\\x. x x) (\\x. x x)", false],
])("the value of %s is %s", (text, value, general) => {
  const result = ask(t(text));
  expect([print(result.value), result.general]).toEqual([value, general]);
});

it("Filinski's term fails by infinite descent", () => {
  expect(ask(t("filinski")).explain(print)).toMatch(/is \\y\. \?a y, where \?a is a smaller value/);
});

it("agrees with evaluation, and never denies an instance of its own value", () => {
  fc.assert(
    fc.property(closedTerms, closedTerms, (term, filler) => {
      const result = ask(term);
      const { verdict, value } = run(term, fuel(200));
      if (verdict === "wrong") expect(result.answer).toBe("no");
      if (verdict === "value") expect(nameless(result.value)).toBe(nameless(value));
      if (result.answer === "yes")
        expect(
          ask(
            term,
            replaceFree(result.value, () => filler),
          ).answer,
        ).not.toBe("no");
    }),
  );
});
