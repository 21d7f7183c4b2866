import { describeFault, isInstance, principalType, printType, readType, typesEqual } from "@coeval/types";
import fc from "fast-check";
import { expect, it } from "vitest";
import { cases } from "#testing/cases";
import { closedTerms, deep, t } from "#testing/terms";

const typeOf = (text) => {
  const typing = principalType(t(text));
  return typing.typable ? printType(typing.type) : "none";
};

it.each(cases("types"))("$term : $principal", ({ term, principal }) => expect(typeOf(term)).toBe(principal));

it("a definition abbreviates, so each use has its own type", () => {
  expect(typeOf("i = \\x. (\\y. (\\z. z) y) x; i i 0")).toBe("int");
});

it.each([
  "mu a. a -> a",
  "(mu a. a -> a) -> mu b. b -> b",
  "μt. t → t → t",
  "mu a. mu b. a -> b",
  "s where s = t -> s, t = s -> t",
])("%s prints as mu a. a -> a", (text) => expect(printType(readType(text))).toBe("mu a. a -> a"));

it("two types print alike exactly when they are equal up to unfolding", () => {
  const side = fc.constantFrom("t0", "t1", "t2", "t3", "t0", "t1", "int");
  const types = fc
    .array(fc.tuple(side, side), { minLength: 4, maxLength: 4 })
    .map((sides) =>
      readType(`t0 where ${sides.map(([from, to], n) => `t${n} = ${from} -> ${to}`).join(", ")}`),
    );
  fc.assert(
    fc.property(types, types, (a, b) => {
      expect(printType(a) === printType(b)).toBe(typesEqual(a, b));
      expect(typesEqual(readType(printType(a)), a)).toBe(true);
    }),
    { numRuns: 3000 },
  );
});

it("a printed principal type reads back as itself", () => {
  fc.assert(
    fc.property(closedTerms, (term) => {
      const { type } = principalType(term);
      fc.pre(type !== undefined);
      const again = readType(printType(type));
      expect(isInstance(again, type) && isInstance(type, again)).toBe(true);
    }),
  );
});

it("a type with much sharing prints small", () => {
  const printed = typeOf(`d x f = f x x; ${"d (".repeat(60)}0${")".repeat(60)}`);
  expect(printed.length).toBeLessThan(3000);
  expect(printType(readType(printed))).toBe(printed);
});

it.each([
  ["\\x. x", "int -> int", true],
  ["\\x. x", "a -> b", false],
  ["\\x. 0", "a -> b", false],
  ["\\x. x x", "mu a. a -> int", true],
  ["Y", "((int -> b) -> int -> b) -> int -> b", true],
])("%s has type %s: %s", (term, type, holds) => {
  expect(isInstance(readType(type), principalType(t(term)).type)).toBe(holds);
});

it.each(["mu a. a", "a ->", "(a", "a b", "mu int. a", "t where t = t", ""])("%j is not a type", (text) => {
  expect(() => readType(text)).toThrow(/<type>:1:\d+: expected/);
});

it("an error shows both types as they were before the clash", () => {
  expect(describeFault(principalType(t("(\\f. f 0 0) (\\x. x)")).fault)).toBe(
    "a function of type (int -> int -> a) -> a cannot take an argument of type b -> b",
  );
});

it("needs no native stack", () => {
  expect(Object.values(deep(30_000)).map((text) => typeOf(text).slice(-3))).toEqual([
    "int",
    "int",
    "int",
    "int",
  ]);
});
