import {
  applyLeft,
  applyRight,
  bisimilar,
  concat,
  findForm,
  finite,
  lazy,
  periodic,
  take,
  toStream,
} from "@coeval/trace";
import { Effect, Stream } from "effect";
import fc from "fast-check";
import { expect, it } from "vitest";

const naturals = lazy(function* () {
  for (let n = 0; ; n++) yield n;
});

it("concatenation and application work on finite and infinite traces", () => {
  const app = (a, b) => `${a} ${b}`;
  expect(take(concat(finite(["a"]), naturals), 3)).toEqual(["a", 0, 1]);
  expect(take(applyLeft(periodic(["a"], ["b"]), "x", app), 3)).toEqual(["a x", "b x", "b x"]);
  expect(take(applyRight("v", naturals, app), 2)).toEqual(["v 0", "v 1"]);
});

it("bisimilarity is decided for eventually periodic traces", () => {
  const items = fc.array(fc.nat(1), { maxLength: 4 });
  const traces = fc.tuple(items, items).map(([prefix, cycle]) => periodic(prefix, cycle));
  fc.assert(
    fc.property(traces, traces, (a, b) => {
      const same = take(a, 100).join() === take(b, 100).join();
      expect(bisimilar(a, b, Object.is, 1).answer).toBe(same ? "bisimilar" : "different");
    }),
    { numRuns: 5000 },
  );
});

it("for other traces it says how far they are equal", () => {
  expect(bisimilar(naturals, naturals, Object.is, 50)).toEqual({ answer: "equal-so-far", length: 50 });
  expect(bisimilar(naturals, finite([0, 1]), Object.is)).toEqual({ answer: "different", at: 2 });
});

it("a repeated item gives a trace its form", () => {
  expect(findForm(concat(finite([7, 1, 2, 1]), naturals), Object.is, 9).form).toEqual({
    prefix: [7],
    cycle: [1, 2],
  });
  expect(findForm(naturals, Object.is, 9).form).toBeUndefined();
});

it("an infinite trace is an Effect stream", () => {
  expect(Effect.runSync(Stream.runCollect(Stream.take(toStream(naturals), 3)))).toEqual([0, 1, 2]);
});
