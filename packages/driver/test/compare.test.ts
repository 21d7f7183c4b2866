import { compare, decide, decode } from "@coeval/driver";
import { bigStep } from "@coeval/semantics-big-step";
import { constant } from "@coeval/syntax";
import { describe, expect, it } from "vitest";
import { using, withSemantics } from "#testing/bench";
import { t } from "#testing/terms";

const against = (run) => using([bigStep, withSemantics("other", run)])(compare(t("id (id 0)")));

it.each([
  [{ verdict: "value", value: constant(0), steps: 2 }, true],
  [{ verdict: "value", value: constant(0) }, true],
  [{ verdict: "value", value: constant(1), steps: 2 }, false],
  [{ verdict: "value", value: constant(0), steps: 3 }, false],
  [{ verdict: "diverges", evidence: { kind: "argument", summary: "a guess" } }, false],
  [{ verdict: "unknown", reason: "fuel", steps: 1 }, true],
  [{ verdict: "unknown", reason: "time", steps: 2 }, true],
  [{ verdict: "unknown", reason: "fuel", steps: 2 }, false],
  [{ verdict: "unknown", reason: "time", steps: 3 }, false],
])("outcome %# against the value 0 in two steps", (outcome, agree) => {
  expect(against(() => outcome).agree).toBe(agree);
});

it.each([
  [() => JSON.parse("{"), 'semantics "other" threw'],
  [() => undefined, "no outcome"],
  [() => ({ verdict: "value", value: 0 }), "not a term"],
  [() => ({ verdict: "diverges" }), "without `evidence`"],
  [async () => 0, "synchronous"],
])("a failing plugin is reported, and the others still answer: %#", (run, message) => {
  const { results, failures, decision } = against(run);
  expect(results.map(({ outcome }) => outcome.verdict)).toEqual(["value", "error"]);
  expect(failures).toEqual([expect.stringContaining(message)]);
  expect(decision.by).toBe("big-step");
});

describe("provers", () => {
  const counting = t("let rec f n = f (succ n) in f zero");
  const prover = (prove) => ({ name: "p", provers: [{ name: "p", prove }] });
  const always = () => ({ kind: "argument", summary: "so" });

  it("are not called for a short run", () => {
    expect(using([bigStep, prover(always)])(decide(t("three two id 0"))).by).toBe("big-step");
  });

  it("do not wait for the fuel to end", () => {
    expect(using([bigStep, prover(always)], { fuel: 1e15, timeout: 1e6 })(decide(counting)).by).toBe("p");
  });

  it("that fail are reported once", () => {
    const { outcome, failures } = using([bigStep, prover(() => JSON.parse("{"))])(decide(counting));
    expect([outcome.verdict, failures.length]).toEqual(["unknown", 1]);
  });
});

it.each([
  ["mul two three", "church", 6],
  ["zero", "church", 0],
  ["\\f x. f 0", "church", "other"],
  ["7", "church", "other"],
  ["five ssucc szero", "scott", 5],
  ["two ssucc (\\z s. z)", "scott", 2],
  ["two", "scott", "other"],
  ["not true", "bool", false],
  ["iszero zero", "bool", true],
  ["two", "bool", "other"],
])("%s decodes as %s to %s", (text, encoding, decoded) => {
  const run = using([bigStep]);
  expect(run(decode(run(decide(t(text))).outcome.value, encoding))).toBe(decoded);
});
