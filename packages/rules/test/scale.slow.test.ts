import { expect, it } from "vitest";
import { defined } from "./defined.js";

const N = 200_000;

it.each([
  ["statements", "while", `int x; ${"x = x + 1;".repeat(N)}`, `{x ↦ ${N}}`],
  ["sums nested to the right", "while", `int x; x = ${"1 + (".repeat(N)}0${")".repeat(N)};`, `{x ↦ ${N}}`],
  ["sums nested to the left", "while", `int x; x = 0${" + 1".repeat(N)};`, `{x ↦ ${N}}`],
  ["blocks", "while", `int x; ${"{".repeat(N)}x = 1;${"}".repeat(N)}`, "{x ↦ 1}"],
  ["arguments", "lambda", `${"(λx. x) (".repeat(N)}1${")".repeat(N)}`, "1"],
  ["binders", "lambda", `(λy. ${"λx. ".repeat(N)}y) 1`, `${"λx. ".repeat(N)}1`],
  [
    "recursive calls",
    "ml",
    `let rec f (n : int) : int = if n = 0 then 0 else 1 + f (n - 1) in f ${N}`,
    `${N}`,
  ],
  [
    "references",
    "ml",
    `let rec f (n : int) : int = if n = 0 then 0 else !(ref 1) + f (n - 1) in f ${N}`,
    `${N}`,
  ],
])("200,000 %s are read, run and printed", (_, language, text, result) => {
  expect(defined(language).run(text, { fuel: 1e8 }) === result).toBe(true);
});

it("a goal that goes wrong 200,000 deep is found, at its place", () => {
  const { outcome, language } = defined("while");
  const { at } = outcome(`int x; x = ${"1 + (".repeat(N)}y${")".repeat(N)};`);
  expect(language.locate(at).column).toBe(12 + 5 * N);
});
