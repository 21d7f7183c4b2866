import { readFileSync } from "node:fs";
import { Meter, settle } from "@coeval/core";
import { sample } from "@coeval/generate";
import { run } from "@coeval/semantics-fast";
import { run as reference } from "@coeval/semantics-small-step";
import { alphaEqual, apply, print, readTerm } from "@coeval/syntax";
import { afterEach, expect, it, vi } from "vitest";
import { DOUBLING, fuel, gist, t } from "#testing/terms";
// Short runs never reach the engine through the public entry.
import { Engine } from "../src/engine.js";

const compiled = (term, meter) =>
  settle(meter, () => {
    const engine = new Engine(term, meter);
    for (;;) {
      const value = engine.advance();
      if (value) return value;
    }
  });

/** Runs a sample once; again and again, so that it is assembled; and as a function on its own results. */
const DRIVERS = [
  (term) => term,
  (term) => apply(t("\\f. five three (\\x. f 0) 0"), t(`\\u. ${print(term)}`)),
  (term) => apply(t("five three"), term, t("pair id (\\x. z)")),
];

it.each([0, 1, 2])("the engine gives the verdict, value and steps of small-step: driver %i", (driver) => {
  for (let index = 0; index < 250; index++) {
    const term = DRIVERS[driver](sample("open", 3, index));
    const expected = reference(term, fuel(5000));
    const looping = expected.verdict === "diverges" ? { verdict: "unknown", steps: 5000 } : expected;
    expect([print(term), gist(compiled(term, fuel(5000)))]).toEqual([print(term), gist(looping)]);
  }
});

it.each([
  ["parity", 1n, 16_777_297],
  ["factorial", 1n, 6_948_673],
  ["ackermann", 0n, 4_188_239],
  ["tree", 1n, 9_699_339],
])("%s gives %i in exactly %i steps, and not in one fewer", (name, value, steps) => {
  const term = readTerm(readFileSync(`examples/${name}.lam`, "utf8"));
  expect(run(term, fuel(steps))).toMatchObject({ verdict: "value", value: { value }, steps });
  expect(compiled(term, fuel(steps - 1))).toEqual({ verdict: "unknown", reason: "fuel", steps: steps - 1 });
});

it.each([
  ["keeps sharing", `five five id (${DOUBLING})`],
  ["goes wrong late", "five five id 0 (five five id 1)"],
  ["reaches a free variable late", "five five id 0 y"],
  [
    "nests closures deeply in one function",
    `let f x = ${"ssucc (".repeat(900)}x${")".repeat(900)} in two five f szero`,
  ],
  [
    "has exponential code",
    `d0 = id; ${Array.from({ length: 16 }, (_, n) => `d${n + 1} = d${n} d${n}`).join("; ")}; d16`,
  ],
  [
    "recurses in a chain of lets",
    "let rec f n = n (\\u. 0) (\\p. let a = (let b = (let c = (let d = f p in d) in c) in b) in a) in f (five five ssucc szero)",
  ],
])("a program that %s", (_, text) => {
  const [actual, expected] = [run, reference].map((each) => each(t(text), new Meter()));
  expect([actual.verdict, actual.steps]).toEqual([expected.verdict, expected.steps]);
  expect(alphaEqual(actual.value ?? actual.stuck, expected.value ?? expected.stuck)).toBe(true);
});

it("finds a recurring call after a long computation", () => {
  expect(run(t("mul three five two id delta delta"), fuel(1_000_000)).verdict).toBe("diverges");
});

it("stops at the memory limit", () => {
  expect(compiled(t("let rec f n = succ (f (succ n)) in f zero"), new Meter({ memory: 32 })).reason).toBe(
    "memory",
  );
});

afterEach(() => vi.unstubAllGlobals());

it("works without WebAssembly", () => {
  vi.stubGlobal("WebAssembly", undefined);
  expect(gist(run(t("five five id 3"), new Meter()))).toEqual(
    gist(reference(t("five five id 3"), new Meter())),
  );
});
