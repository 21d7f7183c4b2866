import {
  abbreviator,
  alphaEqual,
  app,
  bound,
  constant,
  extend,
  freeNames,
  fun,
  lambda,
  lookup,
  print,
  printTerm,
  readTerm,
  size,
  substitute,
  variable,
} from "@coeval/syntax";
import fc from "fast-check";
import { expect, it } from "vitest";
import { nameless, openTerms, t } from "#testing/terms";

const doubled = (times, leaf) =>
  Array.from({ length: times }).reduce((term) => fun("u", app(term, term)), leaf);

it("a printed term reads back as the same term", () => {
  fc.assert(
    fc.property(openTerms, fc.boolean(), fc.boolean(), (term, greek, allParentheses) => {
      expect(nameless(readTerm(print(term, { greek, allParentheses })))).toBe(nameless(term));
    }),
    { numRuns: 3000 },
  );
});

it("a binder is renamed only to avoid capture", () => {
  expect(print(t("\\x. \\x. x (\\y. y) y"))).toBe("\\x. \\x. x (\\y. y) y");
  expect(print(substitute(t("\\f y. f y1").body, t("\\x. y")))).toBe("\\y2. (\\x. y) y1");
});

it("a definition's name is used, and never captured", () => {
  const abbreviate = abbreviator(new Map([["i", t("\\z. z")]]));
  expect(print(t("\\i. i (\\y. y)"), { abbreviate })).toBe("\\i1. i1 i");
});

it.each([
  ["(\\x. x) ((\\y. y) 0)", "(\\x. x) ([(\\y. y) 0])"],
  ["(\\x. x) 1 ((\\y. y) 0)", "[(\\x. x) 1] ((\\y. y) 0)"],
  ["\\x. (\\y. y) 0", "\\x. (\\y. y) 0"],
])("the redex of %s is marked", (text, marked) => {
  expect(print(t(text), { markRedex: ["[", "]"] })).toBe(marked);
});

it("α-equivalence is equality of nameless forms", () => {
  fc.assert(fc.property(openTerms, openTerms, (a, b) => alphaEqual(a, b) === (nameless(a) === nameless(b))));
  expect(alphaEqual(t("\\x. x"), t("\\y. y"))).toBe(true);
});

it("a match of hashes is not equality", () => {
  const [a, b] = [doubled(60, constant(1)), doubled(60, constant(2n ** 32n + 1n))];
  expect(a.hash).toBe(b.hash);
  expect(alphaEqual(a, b)).toBe(false);
});

it("a term of 2^60 nodes is compared, measured and printed by its shared size", () => {
  const term = doubled(60, variable("x"));
  expect(alphaEqual(term, doubled(60, variable("x")))).toBe(true);
  expect(size(term)).toBeGreaterThan(2 ** 60);
  expect(freeNames(term)).toEqual(["x"]);
  expect(printTerm(term, { maxLength: 8 })).toEqual({ text: "\\u. (\\u.…", truncated: true });
});

it("lambda binds a name, also in a subterm that is shared at two depths", () => {
  const shared = t("x 0 0 0 0");
  expect(print(lambda("x", app(shared, fun("y", shared))))).toBe("\\x. x 0 0 0 0 (\\y. x 0 0 0 0)");
});

it("an environment finds each index", () => {
  const values = Array.from({ length: 300 }, (_, i) => i + 1);
  const env = values.reduceRight((rest, value) => extend(value, rest), undefined);
  expect([0, ...values, 301].map((index) => lookup(env, index))).toEqual([undefined, ...values, undefined]);
});

it("substitution keeps the sharing of a subterm that holds the variable", () => {
  const tree = (leaf) => Array.from({ length: 60 }).reduce((term) => app(term, term), leaf);
  expect(alphaEqual(substitute(tree(bound(1)), constant(7)), tree(constant(7)))).toBe(true);
});
