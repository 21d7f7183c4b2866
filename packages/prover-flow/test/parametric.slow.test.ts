import { countValues, enumerate, sample } from "@coeval/generate";
import { flow } from "@coeval/prover-flow";
import { run } from "@coeval/semantics-closures";
import { print } from "@coeval/syntax";
import { expect, it } from "vitest";
import { selfApplied } from "#testing/self-applied";
import { fuel } from "#testing/terms";

/** With no fuel the prover cannot run first and see the end. It throws if its checker rejects what it found. */
const proves = (term, effort) => flow.provers[1].prove(term, fuel(0), effort) !== undefined;
const ends = ({ verdict }) => verdict === "value" || verdict === "wrong";

it("of the terms of up to 11 nodes, it proves just the 11 that diverge", () => {
  const claimed = [];
  for (let size = 1; size <= 11; size++) {
    const range = { constants: true, from: size < 9 ? 0 : Number(countValues(size, { constants: true })) };
    enumerate(size, range, (term) => proves(term, 1000) && claimed.push(run(term, fuel(1000)).verdict));
  }
  expect(claimed).toEqual(Array(11).fill("diverges"));
});

it("it proves no seeded term that ends after a long run", () => {
  const long = Array.from({ length: 8000 }, (_, index) => selfApplied(2, index)).filter((term) => {
    const outcome = run(term, fuel(3000));
    return ends(outcome) && outcome.steps > 100;
  });
  expect(long.length).toBeGreaterThan(50);
  expect(long.filter((term) => proves(term, 60_000)).map((term) => print(term))).toEqual([]);
});

it.each(["closed", "open", "cps"])("it proves no %s sample that ends", (population) => {
  const ending = Array.from({ length: 400 }, (_, index) => sample(population, 3, index)).filter((term) =>
    ends(run(term, fuel(20_000))),
  );
  expect(ending.length).toBeGreaterThan(100);
  expect(ending.filter((term) => proves(term, 8000)).map((term) => print(term))).toEqual([]);
});
