import {
  checkDerivation,
  greatestFixedPoint,
  infer,
  isClosed,
  isConsistent,
  leastFixedPoint,
} from "@coeval/inference";
import fc from "fast-check";
import { describe, expect, it } from "vitest";

const judgment = fc.nat(5);
const systems = fc.array(
  fc.record({ premises: fc.array(judgment, { maxLength: 3 }), conclusion: judgment }),
  { maxLength: 10 },
);
const subsets = Array.from(
  { length: 64 },
  (_, bits) => new Set([0, 1, 2, 3, 4, 5].filter((j) => bits & (1 << j))),
);

it("the fixed points are the least closed set and the greatest consistent one", () => {
  fc.assert(
    fc.property(systems, (rules) => {
      const bySize = (sets) => sets.toSorted((a, b) => a.size - b.size);
      expect(leastFixedPoint(rules).members).toEqual(
        bySize(subsets.filter((set) => isClosed(rules, set)))[0],
      );
      expect(greatestFixedPoint(rules).members).toEqual(
        bySize(subsets.filter((set) => isConsistent(rules, set))).at(-1),
      );
    }),
  );
});

it("each member has a derivation that the checker accepts", () => {
  fc.assert(
    fc.property(systems, judgment, (rules, j) => {
      for (const point of [leastFixedPoint(rules), greatestFixedPoint(rules)]) {
        expect(infer(rules, point.members)).toEqual(point.members);
        const derivation = point.derivation(j);
        const checked = derivation && checkDerivation(point.rules, derivation);
        expect(checked).toEqual(point.members.has(j) ? { valid: true, conclusion: j } : undefined);
      }
    }),
  );
});

it("a long chain needs no native stack", () => {
  const chain = Array.from({ length: 100_000 }, (_, n) => ({ premises: [(n + 1) % 100_000], conclusion: n }));
  const point = greatestFixedPoint(chain);
  expect(checkDerivation(point.rules, point.derivation(0)).valid).toBe(true);
  expect(leastFixedPoint(chain).members.size).toBe(0);
});

describe("the checker", () => {
  const rules = [
    { name: "co", coinductive: true, check: () => undefined },
    { name: "in", coinductive: false, check: () => undefined },
    { name: "never", coinductive: true, check: () => "no" },
  ];
  const step = (rule, ...premises) => ({ rule, conclusion: "j", premises });

  it.each([
    [[step("co", 1), step("in", 0)], "1", "is inductive"],
    [[step("in", 0)], "0", "is inductive"],
    [[step("co", 1), { sameAs: 0 }], "1", "unguarded"],
    [[step("co"), { ...step("never"), id: "b" }, step("never")], "b", "not an instance of never"],
    [[step("what")], "0", 'no rule "what"'],
    [[step("co", 7)], "0", "not among the steps"],
    [[], "0", "the root"],
  ])("names the first bad step of %j", (steps, bad, cause) => {
    expect(checkDerivation(rules, { root: 0, steps })).toEqual({
      valid: false,
      step: bad,
      cause: expect.stringContaining(cause),
    });
  });

  it("rejects a graph exactly when an inductive step reaches itself", () => {
    const graphs = fc.array(
      fc.tuple(fc.constantFrom("co", "co", "in"), fc.array(judgment, { maxLength: 2 })),
      { minLength: 6, maxLength: 6 },
    );
    fc.assert(
      fc.property(graphs, (graph) => {
        const loops = graph.some(([rule, premises], place) => {
          const reached = new Set(premises);
          for (const next of reached) for (const further of graph[next][1]) reached.add(further);
          return rule === "in" && reached.has(place);
        });
        const steps = graph.map(([rule, premises]) => step(rule, ...premises));
        expect(checkDerivation(rules, { root: 0, steps }).valid).toBe(!loops);
      }),
    );
  });
});
