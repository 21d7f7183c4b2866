import type { Law } from "@coeval/core";
import {
  checkDerivation,
  type FixedPoint,
  type GroundRule,
  greatestFixedPoint,
  infer,
  leastFixedPoint,
} from "@coeval/inference";
import type { Term } from "@coeval/syntax";
import { all, claim, law, type Result } from "./law.js";

const JUDGMENTS = [0, 1, 2, 3, 4, 5];

/** Iterating F from ∅, or from everything, reaches the fixed point. The derivable judgments must be those. */
function coincide(
  rules: readonly GroundRule<number>[],
  start: readonly number[],
  point: FixedPoint<number>,
): Result {
  const limit = JUDGMENTS.reduce((set) => infer(rules, set), new Set(start));
  const derivable = JUDGMENTS.filter((judgment) => {
    const derivation = point.derivation(judgment);
    return derivation !== undefined && checkDerivation(point.rules, derivation).valid;
  });
  const expected = [...limit].sort().join();
  return claim(expected === derivable.join(), `{${expected}} for ${JSON.stringify(rules)}`, `{${derivable}}`);
}

/** Section 2. */
export const inferenceLaws: readonly Law<Term>[] = [
  law(
    "theorem-1",
    "the fixed points are the conclusions of well-founded, and of all, derivations",
    "closed",
    (_, { random }) => {
      const judgment = (): number => random(JUDGMENTS.length);
      const rules = Array.from({ length: random(10) }, () => ({
        premises: Array.from({ length: random(3) }, judgment),
        conclusion: judgment(),
      }));
      return all(
        coincide(rules, [], leastFixedPoint(rules)),
        coincide(rules, JUDGMENTS, greatestFixedPoint(rules)),
      );
    },
  ),
];
