import { coevaluate } from "@coeval/semantics-closures";
import { expect, it } from "vitest";
import { fuel, t } from "#testing/terms";

it.each([
  ["omega", "7", "yes"],
  ["omega", "0 0", "no"],
  ["(\\x y. x) omega", "\\y. 3", "yes"],
  ["(\\x y. x) omega", "\\y. 0 0", "no"],
  ["(\\x. 0) omega", "1", "no"],
  ["omega (0 0)", "", "no"],
  ["(\\x. x x x) (\\x. x x x)", "Omega", "yes"],
  ["filinski", "", "no"],
  ["let rec f x = (let g = f x in \\y. y) in f 0", "", "no"],
])("with environments, %s to %s: %s", (term, to, answer) => {
  expect(coevaluate(t(term), fuel(500), { to: to ? t(to) : undefined }).answer).toBe(answer);
});
