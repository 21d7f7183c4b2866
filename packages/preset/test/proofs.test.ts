import { describeStatement, prove, saveProof, verify, workbenchLayer } from "@coeval/driver";
import { loadAllPlugins } from "@coeval/preset";
import { run } from "@coeval/semantics-big-step";
import { print } from "@coeval/syntax";
import { Effect } from "effect";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cases } from "#testing/cases";
import { DOUBLING, fuel, nameless, openTerms, t } from "#testing/terms";

const layer = workbenchLayer(await loadAllPlugins(), { budget: { fuel: 50_000 } });
const now = (operation) => Effect.runSync(Effect.provide(operation, layer));
const verified = async (text) => (await Effect.runPromise(Effect.provide(verify(text), layer)))[0];
const saved = (text, system) => now(saveProof(now(prove(t(text), { system }))));
const words = ({ statement }) => describeStatement(statement, (term) => nameless(term));

describe.each(["big-step", "small-step", "closures"])("%s proofs", (system) => {
  it.each(cases("verdicts"))("$term", async ({ term, verdict }) => {
    expect(await verified(saved(term, system))).toMatchObject({
      valid: true,
      system,
      statement: { claim: verdict },
    });
  });

  it("close a loop whose unused bindings grow", async () => {
    expect(await verified(saved("(\\s. s s 0) (\\s x. s s (\\z. z))", system))).toMatchObject({
      valid: true,
      system,
    });
  });

  it("keep sharing", async () => {
    const text = saved(DOUBLING, system);
    expect(text.length).toBeLessThan(100_000);
    expect((await verified(text)).valid).toBe(true);
  });
});

const SYSTEMS = ["big-step", "small-step", "closures", "types", "coevaluation", "closures-coevaluation"];

describe.each(SYSTEMS)("%s", (system) => {
  it("states after saving what it stated before", async () => {
    await fc.assert(
      fc.asyncProperty(openTerms, async (term) => {
        fc.pre(run(term, fuel(200)).verdict !== "unknown");
        const proved = now(prove(term, { system }));
        if (proved.found) expect(words(await verified(now(saveProof(proved))))).toBe(words(proved));
      }),
      { numRuns: 150 },
    );
  });
});

describe("a proof written by hand", () => {
  const omega = (change) => {
    const steps = [
      {
        id: "loop",
        rule: "evalinf-app-f",
        conclusion: { term: "delta delta", is: "diverges" },
        premises: ["delta", "delta", "loop"],
      },
      { id: "delta", rule: "eval-fun", conclusion: { term: "delta", value: "delta" } },
    ];
    const file = {
      format: "coeval-proof",
      version: 1,
      system: "big-step",
      definitions: ["delta = \\x. x x"],
      proof: { root: "loop", steps },
    };
    change(steps, file);
    return verified(JSON.stringify(file, null, 2));
  };

  it("is accepted", async () => {
    expect(describeStatement((await omega(() => {})).statement, (term) => print(term))).toBe(
      "(\\x. x x) (\\x. x x) diverges",
    );
  });

  it.each([
    [([, delta]) => Object.assign(delta.conclusion, { term: "0" }), "loop", "first premise"],
    [([loop]) => loop.premises.pop(), "loop", "the rule has the form"],
    [([loop]) => loop.premises.fill("nobody"), "loop", "no step has the id nobody"],
    [
      ([loop]) => Object.assign(loop, { rule: "eval-app", conclusion: { term: "delta delta", value: "0" } }),
      "loop",
      "is inductive",
    ],
    [(steps) => steps.splice(0, 1, { id: "loop", sameAs: "loop" }), "loop", "unguarded"],
    [([, delta]) => Object.assign(delta.conclusion, { term: "(" }), "delta", "expected a term"],
    [(_, file) => Object.assign(file, { version: 2 }), undefined, "version is 2"],
    [(_, file) => Object.assign(file, { format: "other" }), undefined, "not a Coeval proof"],
    [(_, file) => Object.assign(file, { system: "magic" }), undefined, 'no proof system named "magic"'],
    [(_, file) => Object.assign(file, { terms: [["free", "0"]] }), undefined, "not a name"],
    [(_, file) => Object.assign(file, { terms: [["app", 0, 0]] }), undefined, "not defined before"],
  ])("is told its first wrong step: %#", async (change, step, cause) => {
    expect(await omega(change)).toMatchObject({ valid: false, step, cause: expect.stringContaining(cause) });
  });

  it.each(["", "[]", "null", '{"format":"coeval-proof","vers'])("%j is rejected", async (text) => {
    expect((await verified(text)).valid).toBe(false);
  });
});
