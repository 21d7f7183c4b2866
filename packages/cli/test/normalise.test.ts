import { expect, it } from "vitest";
import { coeval } from "#testing/cli";

it("normalise answers for each term, and is unknown at a limit", () => {
  const terms = "plus 1 1; (\\x y. x) y; Y f";
  const { json, status } = coeval([
    "normalise",
    "--json",
    "--prelude",
    "--numerals",
    "church",
    "--fuel",
    "99",
    "--to",
    "2",
    "-e",
    terms,
  ]);
  expect(json).toMatchObject([
    { verdict: "value", value: "\\f. \\x. f (f x)", same: "yes" },
    { verdict: "value", value: "\\y1. y", same: "no" },
    { verdict: "unknown", reason: "fuel", same: "unknown" },
  ]);
  expect(status).toBe(3);
});

it("text has the program's names, and JSON has none", () => {
  const loop = ["-e", "let rec loop n = loop n in loop 0"];
  expect(coeval(["run", ...loop]).stdout).toMatch(/^diverges: .*: loop 0\n {2}where loop = /);
  expect(coeval(["run", "--json", ...loop]).json[0].evidence.call).toMatch(/^\(\\.*x x y/);
});

it("a folded trace ends in the true count and value", () => {
  const ending = (...flags) =>
    coeval(["trace", ...flags, "-e", "let rec f x = x\nf"]).stdout.match(/^value.*/m)[0];
  expect([ending(), ending("--unfold")]).toEqual(
    Array(2).fill(expect.stringMatching(/^value after 3 steps: /)),
  );
});
