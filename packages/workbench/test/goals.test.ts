import { ConflictingRules, settle } from "@coeval/core";
import {
  compare,
  createBench,
  decide,
  describeOutcome,
  pipeline,
  prove,
  saveProof,
  verify,
} from "@coeval/workbench";
import { describe, expect, it } from "vitest";

/** Its terms are numbers, 0 among them, so nothing here can rest on λ-terms or on a term being truthy. */
const numbers = {
  name: "numbers",
  rules: "the rules",
  step: "goal",
  isTerm: (value) => typeof value === "number",
  read: ({ text }) => Number(text),
  print: (term) => ({ text: String(term), truncated: false }),
  equal: (a, b) => a === b,
  size: () => 1,
  saveTerms: () => ({ refer: String, entries: [] }),
  loadTerms: async () => Number,
};

const benchOf = (runs, parts = {}, language = numbers) =>
  createBench(language, [{ name: "p", semantics: runs.map((run, n) => ({ name: `s${n}`, run })), ...parts }]);

const value = (events, steps) => ({ verdict: "value", value: 0, steps, output: { events, complete: true } });
const unknown = (events) => ({
  verdict: "unknown",
  reason: "time",
  steps: 99,
  output: { events, complete: false },
});
const evidence = { kind: "recurrence", call: 0, first: 1, again: 2 };
const loop = (behaviour, events) => ({
  verdict: "diverges",
  evidence,
  behaviour,
  output: { events, complete: behaviour === "silent" },
});

it.each([
  [value([0, 1], 3), value([0, 1], 50), undefined],
  [value([0, 1], 3), unknown([0]), undefined],
  [loop("reacts", [0, 0]), loop("reacts", [0, 0, 0]), undefined],
  [value([1, 0]), value([1, 1]), "the outputs differ at event 2"],
  [value([1, 1]), value([1, 0]), "the outputs differ at event 2"],
  [value([0]), value([0, 0]), "one emits more events"],
  [value([0]), unknown([0, 1]), "one emits more events"],
  [loop("silent", [0]), loop("reacts", [0]), "one falls silent"],
])("outputs are compared, and steps are not: %#", (a, b, how) => {
  const { disagreements } = compare(benchOf([() => a, () => b]), 0);
  expect(disagreements).toEqual(how ? [expect.stringContaining(how)] : []);
});

it("a semantics that needs far more goals than the first still gets to its end", () => {
  const slow = (_, meter) =>
    settle(meter, () => {
      while (meter.steps < 200_000) meter.step();
      return 0;
    });
  const { results } = compare(benchOf([() => value([], 1), slow]), 0);
  expect(results.map(({ outcome }) => outcome.verdict)).toEqual(["value", "value"]);
});

it("a transformation must keep the output", () => {
  const bench = benchOf([(n) => value([n])], {
    transformations: [{ name: "next", transform: (n) => n + 1 }],
  });
  expect(pipeline(bench, 0, { via: ["next"] }).departure).toBe("the outputs differ at event 1");
});

it("an output that holds something else is the plugin's failure", () => {
  expect(() => decide(benchOf([() => value(["one"])]), 0)).toThrow("an `output` without");
});

it.each([decide, compare])(
  "rules that conflict end the run, though another semantics could answer: %#",
  (ask) => {
    const conflict = () => {
      throw new ConflictingRules("a and b disagree");
    };
    expect(() => ask(benchOf([conflict, () => value([])]), 0)).toThrow(
      new ConflictingRules("a and b disagree"),
    );
  },
);

it("a run that a prover ends keeps the events that it emitted", () => {
  const endless = (_, meter) => ({
    ...settle(meter, () => {
      for (;;) meter.step();
    }),
    output: { events: [7], complete: false },
  });
  const provers = [{ name: "sure", prove: () => ({ kind: "argument", summary: "so" }) }];
  expect(decide(benchOf([endless], { provers }), 0)).toMatchObject({
    by: "sure",
    outcome: { verdict: "diverges", output: { events: [7], complete: false } },
  });
});

it("what recurs is called a goal", () => {
  expect(describeOutcome(loop("silent", []), String, "goal")).toMatch(
    /^the goal of step 1 .*\n.* is silent: /,
  );
});

describe("a saved proof carries its rules", () => {
  const system = {
    name: "s0",
    subject: "verdict",
    find: (program) => ({ found: true, data: program }),
    check: (program) => ({ valid: true, statement: { claim: "value", program, value: 0 } }),
    draw: () => ({ explanation: [] }),
    save: (program, refer) => refer(program),
    load: async (json, resolve) => resolve(json),
  };
  const about = (changes) =>
    benchOf([() => value([])], { proofSystems: [system] }, { ...numbers, ...changes });
  const saved = saveProof(about({}), prove(about({}), 0));

  it("in format version 2", () => {
    expect(JSON.parse(saved)).toMatchObject({
      version: 2,
      language: { name: "numbers", rules: "the rules" },
    });
  });

  it.each([
    [{}, undefined],
    [{ rules: "the  rules", isDefinedBy: () => true }, undefined],
    [{ rules: "others" }, "other rules"],
    [{ name: "figures" }, "a language named numbers"],
    [{ rules: undefined }, "a language named numbers"],
  ])("and is valid only for them: %#", async (changes, cause) => {
    expect(await verify(about(changes), saved)).toMatchObject([
      cause ? { valid: false, cause: expect.stringContaining(cause) } : { valid: true },
    ]);
  });

  it("and is rejected without them", async () => {
    const bare = JSON.stringify({ ...JSON.parse(saved), version: 1, language: undefined });
    expect(await verify(about({}), bare)).toMatchObject([
      { cause: expect.stringContaining("carries no rules") },
    ]);
  });
});
