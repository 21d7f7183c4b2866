import { expect, it } from "vitest";
import { coeval, file } from "#testing/cli";

it("reads, runs, compares and prints a term 1,000,000 deep", () => {
  const binders = "\\x. ".repeat(1_000_000);
  const [result] = coeval([
    "compare",
    "--json",
    "--timeout",
    "200",
    file("deep.lam", `(\\y. ${binders}y) 0`),
  ]).json;
  expect(result.results.filter(({ verdict }) => verdict !== "value")).toEqual([]);
  expect(result.agree && result.value === `${binders}0`).toBe(true);
});
