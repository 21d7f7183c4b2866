import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { BLANK, decode, encode } from "../src/saved.js";

const fixture = (path) => readFileSync(`tools/test/fixtures/${path}`, "utf8").trim();

it("a link of version 1 holds its program and its prelude", () => {
  expect(decode(fixture("v1/link.txt"))).toEqual({
    ...BLANK,
    program: "k = λx y. x\nk (id 7) 0",
    prelude: true,
  });
});

it("a link gives back all that was put in it", () => {
  const text = fc.string({ unit: "grapheme" });
  const flags = ["prelude", "letters", "unfold", "parentheses", "nop", "derived"].map((name) => [
    name,
    fc.boolean(),
  ]);
  const saved = fc.record({
    ...Object.fromEntries(flags),
    language: text,
    rules: fc.option(text, { nil: undefined }),
    program: text,
    term: fc.integer({ min: 1 }),
    numerals: fc.constantFrom(undefined, "church", "scott"),
    tab: text,
    proof: text,
  });
  fc.assert(
    fc.property(saved, (each) => {
      expect(decode(`#${encode(each)}`)).toEqual(each);
    }),
  );
});

it("a link that cannot be read says why", () => {
  expect(decode("#v=3&program=0")).toMatch(/needs a newer Coeval/);
  expect(decode("#v=2")).toMatch(/holds no program/);
  expect(decode("#section")).toMatch(/holds no program/);
});

it("links of version 2 hold a user's rules, a bundled language, and every option", () => {
  const [own, bundled, options] = fixture("v2/links.txt").split("\n").map(decode);
  expect(own).toMatchObject({
    rules: expect.stringMatching(/^language doubling\n.*⇓/s),
    tab: "rules",
    derived: true,
  });
  expect(bundled).toEqual({ ...BLANK, language: "while", program: "int x; x = 6 * 7;" });
  expect(options).toEqual({
    ...BLANK,
    ...{ program: "0\n(λnfx. nf(nfx)) 3", term: 2, tab: "machine", proof: "closures", numerals: "church" },
    ...{ prelude: true, letters: true, unfold: true, parentheses: true, nop: true },
  });
});
