import { item } from "../../terms/term.js";
import type { Polynomial } from "../polynomial.js";
import { valueAt } from "./bounds.js";
import { pointOf } from "./group.js";
import type { Site } from "./guesses.js";

const TURNS_SEEN = 8;
const FAR = 20_000n;

/** Whether one of a loop's tests comes nearer to 0 by the same step at each turn, and will be 0 after many. */
export function countsDown({ group }: Site, tests: Iterable<Polynomial>): boolean {
  const points = group.samples.slice(0, TURNS_SEEN).map(pointOf);
  if (points.length < 4) return false;
  return [...tests].some((test) => {
    const values = points.map((point) => valueAt(test, point));
    const first = item(values, 0);
    const step = first - item(values, 1);
    const isSteady = step !== 0n && values.every((value, turn) => value === first - BigInt(turn) * step);
    return isSteady && first / step > FAR && first % step === 0n;
  });
}
