import { readFileSync } from "node:fs";
import { Meter } from "@coeval/core";
import { readProgram } from "@coeval/syntax";
import { explainFault, principalType, printType, readType, warningOnType } from "@coeval/types";
import { expect, it } from "vitest";

function explain(text) {
  const { items, scope } = readProgram({ name: "f", text });
  const typing = principalType(items[0].term);
  if (typing.typable) return undefined;
  const { at, ...said } = explainFault(typing.fault, items[0].term, scope, new Meter());
  return { ...said, line: scope.locate(at).line };
}

it("a clash is put at the use, and blamed on the one let that would have to be polymorphic", () => {
  expect(explain("let k = \\x y. x in\nlet id = \\x. x in\nk (id id)\n  (id 0)")).toEqual({
    line: 4,
    message: expect.stringMatching(
      /^`id` cannot take `0`: the argument has type int where the function needs mu a\. a -> a/,
    ),
    hint: expect.stringMatching(/not polymorphic.* each use of `id` had/),
  });
});

it("let is not blamed where polymorphism would not help", () => {
  expect(explain("let id = \\x. x in\nlet call = \\f. f 1 in\nid id id\n  (call 2)")).toEqual({
    line: 4,
    message: expect.stringContaining("`call` cannot take `2`"),
  });
  expect(explain("\\g. let f = \\x. g x in f f (f 0)").hint).toBeUndefined();
});

it.each(["ackermann", "factorial", "no-base-case", "parity", "sort", "subtraction", "tree"])(
  "any type error in the example %s is short",
  (name) => {
    const said = explain(readFileSync(new URL(`../../../examples/${name}.lam`, import.meta.url), "utf8"));
    expect(said?.message.length ?? 0).toBeLessThan(250);
  },
);

it("Int and Nat are int, and Bool is a variable that gets a warning", () => {
  expect(printType(readType("Int -> Nat -> A -> mu Int. Int -> Bool"))).toBe(
    "int -> int -> a -> mu b. b -> c",
  );
  expect([warningOnType("a -> Bool"), warningOnType("A -> Int")]).toEqual([
    expect.stringContaining("`Bool`"),
    undefined,
  ]);
});
