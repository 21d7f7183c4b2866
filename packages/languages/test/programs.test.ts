import { readFileSync } from "node:fs";
import { extname } from "node:path";
import { bundledLanguages } from "@coeval/languages";
import { defineLanguage } from "@coeval/rules";
import { compare, createBench, run } from "@coeval/workbench";
import { describe, expect, it } from "vitest";

const benches = new Map(
  [...bundledLanguages].map(([name, source]) => {
    const { language, plugin } = defineLanguage(source);
    return [name, createBench(language, [plugin], { budget: { fuel: 2_000_000, timeout: 200 } })];
  }),
);

/** What every semantics of the language makes of a program. They must all get to the same verdict. */
function answerOf(name, text) {
  const bench = benches.get(name);
  const show = (term) => bench.language.print(term).text;
  const { disagreements, results, decision, analyses } = compare(bench, bench.language.read({ name, text }));
  const { outcome } = decision;
  expect([disagreements, new Set(results.map((each) => each.outcome.verdict)).size]).toEqual([[], 1]);
  return {
    result: outcome.verdict === "value" ? show(outcome.value) : outcome.verdict,
    output: outcome.output.events.slice(0, 4).map(show).join(" "),
    type: analyses.map(({ finding }) => (finding.answer === "yes" ? finding.summary : "none")).join(),
  };
}

const example = (file) => readFileSync(new URL(`../../../examples/${file}`, import.meta.url), "utf8");

it.each([
  ["collatz.while", { output: "97 118" }],
  ["power.while", { output: String(3n ** 100n) }],
  ["gcd.while", { result: "diverges", output: "" }],
  ["lists.stlc", { result: "7", type: "int" }],
  ["twice.stlc", { result: "42", type: "int" }],
  ["empty.stlc", { result: "error", type: "int" }],
  ["church.lambda", { result: "1" }],
  ["sort.ml", { result: "3 :: 4 :: 5 :: 9 :: 15 :: 26 :: 31 :: []", type: "int list" }],
  ["queens.ml", { result: "5 :: 3 :: 1 :: 6 :: 4 :: 2 :: []", type: "int list" }],
  ["counters.ml", { result: "33", output: "1 10 2 20", type: "int" }],
  ["knot.ml", { result: "diverges", output: "7 7 7 7", type: "int" }],
])("examples/%s", (file, expected) => {
  expect(answerOf(extname(file).slice(1), example(file))).toMatchObject(expected);
});

it("examples/primes.while prints the primes for as long as it is let", () => {
  const bench = benches.get("while");
  const program = bench.language.read({ name: "primes", text: example("primes.while") });
  const { outcome } = run({ ...bench, budget: { ...bench.budget, fuel: 1000 } }, program, "small-step");
  expect(outcome.output.events.slice(0, 5).map(({ term }) => term)).toEqual([2, 3, 5, 7, 11]);
});

it("examples/fixpoint.lambda diverges, which big-step shows though the reduced term only grows", () => {
  const bench = benches.get("lambda");
  const program = bench.language.read({ name: "fixpoint", text: example("fixpoint.lambda") });
  expect(run(bench, program, "big-step").outcome.verdict).toBe("diverges");
});

it("in lambda, 0 ω diverges: the argument runs before the function is tested", () => {
  expect(answerOf("lambda", "0 ((λx. x x) (λx. x x))").result).toBe("diverges");
});

it.each([
  ["int x; if (x == 0) { print(1); } if (x == 1) { print(2); } { { } }", "{x ↦ 0}", "1"],
  ["print(1); x = 1; print(2);", "wrong", "1"],
  ["while (true) { print(5); }", "diverges", "5 5 5 5"],
])("While's two semantics agree on %s", (text, result, output) => {
  expect(answerOf("while", text)).toMatchObject({ result, output });
});

describe("ml", () => {
  it.each([
    ["1 + 2 * 3 - 7 / 2 + 7 mod 4", "7", "int"],
    [
      "(1 < 2) :: (2 <= 1) :: (1 > 1) :: (1 >= 1) :: (1 = 1) :: (1 <> 1) :: []",
      "true :: false :: false :: true :: true :: false :: []",
      "bool list",
    ],
    ["let x = 1 in let f = fun (y : int) -> x in let x = 2 in f x", "1", "int"],
    ["let rec f (f : int) : int = f + 1 in f 1", "2", "int"],
    ["match 1 :: [] with [] -> ([] : int list) | x :: x -> x", "[]", "int list"],
    ["let a = ref 1 in let b = a in b := 2; !a", "2", "int"],
    ["let a = ref 1 in try (a := 2; (raise 5 : int)) with n -> n + !a", "7", "int"],
    ["try (try (raise 1 : int) with n -> (raise (n + 1) : int)) with n -> n * 10", "20", "int"],
    ["(raise 1 : int) + (raise 2 : int)", "exception 1", "int"],
    ["1 / 0", "exception 0", "int"],
    ["(ref print) :: []", "<ref> :: []", "(int -> unit) ref list"],
    ["let rec f (n : int) : int = n in f", "<fun>", "int -> int"],
    ["let rec f (n : int) : int = f n in f 0", "diverges", "int"],
    ["if true then 1 else false", "1", "none"],
    ["let a = ref 1 in a := true; !a + 1", "wrong", "none"],
    ["!(loc 0)", "wrong", "none"],
    ["1; 2", "wrong", "none"],
    ["match 1 :: (fun (u : unit) -> x) with [] -> 0 | x :: f -> f ()", "wrong", "none"],
    ["(fun (f : int) -> fun (y : int) -> f 0) (fun (u : int) -> y) 1", "wrong", "none"],
  ])("%s gives %s, and has the type %s", (text, result, type) => {
    expect(answerOf("ml", text)).toMatchObject({ result, type });
  });

  it("evaluates from left to right", () => {
    const text = "(print 1; fun (l : int list) -> print 4) ((print 2; 0) :: (print 3; 0) :: [])";
    expect(answerOf("ml", text)).toEqual({ result: "()", output: "1 2 3 4", type: "unit" });
  });
});
