import { prove, saveProof, verify, workbenchLayer } from "@coeval/driver";
import { plugins } from "@coeval/preset";
import { run } from "@coeval/semantics-big-step";
import { coevaluate } from "@coeval/semantics-coevaluation";
import { isInstance, principalType, readType } from "@coeval/types";
import { Effect } from "effect";
import fc from "fast-check";
import { expect, it } from "vitest";
import { fuel, nameless, t } from "#testing/terms";

const layer = workbenchLayer(plugins, { budget: { fuel: 2000 } });
const perform = (operation) => Effect.runPromise(Effect.provide(operation, layer));

const SPARES = [
  0,
  1,
  2,
  7,
  null,
  [],
  "0",
  "1",
  "0 0",
  "x",
  "\\x. x",
  "\\x. 0",
  "\\x. x x",
  "(\\x. x) 0",
  "diverges",
  "wrong",
  "int",
  "eval-app",
  "evalinf-app-f",
];

/** Every place in a JSON value, as its holder and key. */
const placesIn = (json) =>
  typeof json === "object" && json !== null
    ? Object.keys(json).flatMap((key) => [[json, key], ...placesIn(json[key])])
    : [];

/** Deletes a part, or replaces it, or all its copies, by a spare or by another part. */
function mutate(file, [where, what, how]) {
  const places = [...placesIn(file.proof), ...placesIn(file.terms)];
  if (places.length === 0) return;
  const [holder, key] = places[where % places.length];
  const [donor, donorKey] = places[what % places.length];
  const replacement = structuredClone(how % 2 ? SPARES[what % SPARES.length] : donor[donorKey]);
  const old = holder[key];
  if (how === 0 && Array.isArray(holder)) holder.splice(Number(key), 1);
  else if (how < 4) holder[key] = replacement;
  else for (const [each, at] of places) if (each[at] === old) each[at] = replacement;
}

function expectTrue(statement) {
  if (statement.claim !== "other") {
    const { verdict, value } = run(statement.program, fuel(2000));
    expect(verdict === "unknown" ? "diverges" : verdict).toBe(statement.claim);
    expect(value && nameless(value)).toBe(statement.value && nameless(statement.value));
    return;
  }
  const terms = [];
  const [, type] = statement.describe((term) => terms.push(term)).split(" has type ");
  if (type) expect(isInstance(readType(type), principalType(terms[0]).type)).toBe(true);
  else expect(coevaluate(terms[0], fuel(2000), { to: terms[1] }).answer).toBe("yes");
}

const VERDICTS = ["const 1 (id 0)", "(\\x. x 1) 0", "id ((\\x. x x x) (\\x. x x x))"];

it.each([
  ...["big-step", "small-step", "closures"].flatMap((system) => VERDICTS.map((text) => [system, text])),
  ["flow", "(\\x. x x 0) (\\s n. s s (\\z. n))"],
  ["flow", "let rec down n = n (\\u. 0) (\\p. down (ssucc n)) in down (ssucc szero)"],
  ["parametric-flow", "(\\a. a a) (\\a. a (\\b. a (a (\\c. b))))"],
  ["parametric-flow", "(\\x. x x 0) (\\s n. s s (\\z. n))"],
  ["types", "(\\x. x x) (\\y. 0)"],
  ["coevaluation", "(\\x. 0) omega"],
  ["closures-coevaluation", "(\\x. 0) omega"],
])("whatever still verifies of a mutated %s proof of %s is true", async (system, text) => {
  const saved = await perform(Effect.flatMap(prove(t(text), { system }), saveProof));
  expect(JSON.parse(saved).system).toBe(system);
  const outcomes = new Set();
  const mutations = fc.array(fc.noBias(fc.tuple(fc.nat(9999), fc.nat(9999), fc.nat(7))), {
    minLength: 1,
    maxLength: 2,
  });
  await fc.assert(
    fc.asyncProperty(mutations, async (changes) => {
      const file = JSON.parse(saved);
      for (const change of changes) mutate(file, change);
      const [result] = await perform(verify(JSON.stringify(file)));
      outcomes.add(result.valid);
      if (result.valid) expectTrue(result.statement);
      else expect(result.cause).not.toMatch(/threw|undefined/);
    }),
    { numRuns: 600 },
  );
  expect(outcomes).toEqual(new Set([true, false]));
});
