import { item } from "../../terms/term.js";
import { evaluate, type Path } from "../checker/path.js";
import { factorsOf, Polynomial } from "../polynomial.js";
import type { Range, Symbolic } from "../symbolic.js";
import { partsOf, solve, strongest } from "./solver.js";

/** A guess: this fact always holds. It is weakened, and at last dropped, as cases against it turn up. */
export interface Bound {
  /** Without a constant. */
  readonly direction: Polynomial;
  least: bigint;
  /** The values that `least` may fall to, greatest first. */
  readonly stops: readonly bigint[];
  /** The times that it has fallen to a constant that was met. */
  falls: number;
}

/** That a bound holds, or without one that a path is impossible, rests on the facts with these keys. */
export interface Reason {
  readonly bound?: Bound;
  readonly keys: readonly string[];
}

export type Point = (hole: number) => bigint;

/** Sums and differences are guessed only among so many holes. */
const MOST_PAIRED = 10;
const MOST_FALLS = 2;

export const factOf = ({ direction, least }: Bound): Polynomial => direction.plus(-least);

export function valueAt(polynomial: Polynomial, point: Point): bigint {
  let sum = 0n;
  for (const [monomial, coefficient] of polynomial.terms)
    sum += factorsOf(monomial).reduce((product, hole) => product * point(hole), coefficient);
  return sum;
}

/** What to guess bounds on: each hole from `first` on, each test, and perhaps sums and differences of two holes. */
export function directionsOf(
  holes: readonly Range[],
  first: number,
  tests: readonly Polynomial[],
  pairs: boolean,
): Polynomial[] {
  const all = holes.flatMap(({ kind }, id) => (kind === "integer" ? [id] : []));
  const tested = new Set(tests.flatMap((test) => partsOf(test).holes));
  const paired = all.toSorted((a, b) => Number(tested.has(b)) - Number(tested.has(a))).slice(0, MOST_PAIRED);
  const found = all.filter((id) => id >= first).map(Polynomial.hole);
  found.push(...tests.map((test) => test.plus(-test.constant)));
  for (const a of pairs ? paired : [])
    for (const b of paired) {
      if (b >= a || a < first) continue;
      const [left, right] = [Polynomial.hole(a), Polynomial.hole(b)];
      found.push(left.minus(right), left.plus(right));
    }
  return [
    ...new Map(found.flatMap((each) => [each, each.scaled(-1n)]).map((each) => [each.key, each])).values(),
  ];
}

/** The strongest bounds that hold at some points, of which there is at least one. */
export function boundsOf(
  directions: readonly Polynomial[],
  points: readonly Point[],
  tests: readonly Polynomial[],
): Bound[] {
  const edges = tests.flatMap((test) => [test, test.negation]);
  return directions.map((direction) => {
    let least = valueAt(direction, item(points, 0));
    for (const point of points) {
      const value = valueAt(direction, point);
      if (value < least) least = value;
    }
    const near = edges
      .filter((edge) => partsOf(edge).direction === direction.key)
      .flatMap(({ constant }) => [-constant, -constant - 1n]);
    const stops = [...new Set([1n, 0n, -1n, ...near])].sort((a, b) => (a < b ? 1 : -1));
    return { direction, least, stops, falls: 0 };
  });
}

/** Integers near a point of the path, for the holes that have these values. */
export function pointOn(path: Path, witnesses: readonly Symbolic[], holes: readonly Range[]): Point {
  const sums = holes.map(({ kind }, id) =>
    evaluate(kind === "integer" ? Polynomial.hole(id) : Polynomial.of(0), witnesses),
  );
  const solution = solve(
    [...path.facts.values()],
    sums.flatMap((sum) => sum.holes),
    path.setting.worker,
  );
  const values = sums.map((sum) => valueAt(sum, solution.lemma ? () => 0n : solution.at));
  return (hole) => item(values, hole);
}

/** Weakens or drops each bound that may fail of these values on this path. It says whether any did. */
export function weaken(
  bounds: Bound[],
  witnesses: readonly Symbolic[],
  path: Path,
  reasons: Reason[],
): boolean {
  const { worker } = path.setting;
  const facts = [...path.facts.values()];
  const best = strongest(facts);
  let changed = false;
  const survives = (bound: Bound): boolean => {
    worker.work(15);
    const value = evaluate(bound.direction, witnesses);
    for (;;) {
      const wanted = value.plus(-bound.least).rounded;
      if (wanted.isConstant && wanted.constant >= 0n) return true;
      const known = best.get(partsOf(wanted).direction);
      const { negation } = wanted;
      const lemma =
        known && known.constant <= wanted.constant
          ? { facts: [known] }
          : wanted.isConstant
            ? undefined
            : solve([...facts, negation], partsOf(wanted).holes, worker).lemma;
      if (lemma)
        return (
          reasons.push({
            bound,
            keys: lemma.facts.filter((fact) => fact !== negation).map(({ key }) => key),
          }) > 0
        );
      changed = true;
      const next =
        value.isConstant && bound.falls++ < MOST_FALLS
          ? value.constant
          : bound.stops.find((stop) => stop < bound.least);
      if (next === undefined) return false;
      bound.least = next;
    }
  };
  bounds.splice(0, bounds.length, ...bounds.filter(survives));
  return changed;
}
