import type { Meter } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import type { Codes, Spend } from "../grammar.js";
import type { Start } from "../pending.js";
import { type Method, search } from "../search.js";
import { type Detail, type Solution, solve } from "./analyse.js";
import type { ParametricCertificate } from "./certificate.js";
import { tabulate } from "./tabulate.js";

/** From the cheapest. Depth in calls decides more terms than depth in families, so it is raised first. */
const DEPTHS: readonly Omit<Detail, "opaque">[] = [
  { families: 0, calls: 1, results: 2 },
  { families: 0, calls: 2, results: 3 },
  { families: 1, calls: 3, results: 3 },
  { families: 3, calls: 2, results: 1 },
  { families: 4, calls: 4, results: 4 },
];
/** A shallow cut can be slow to fail where a deeper one is quick to succeed, so all get a short try first. */
const LEVELS = [1000, 10_000, Number.POSITIVE_INFINITY].flatMap((allowance) =>
  DEPTHS.map((depths) => ({ depths, allowance })),
);
/** The effort that may go into making a table easier to read, once there is one. */
const POLISH = { wholeTerm: 2000, shortening: 20_000 };

interface Found {
  readonly start: Start;
  readonly detail: Detail;
  readonly solution: Solution;
}

/** Runs a task until it has spent `allowance`. */
function within<Result>(allowance: number, spend: Spend, task: (spend: Spend) => Result): Result | undefined {
  const spent = Symbol();
  let left = allowance;
  try {
    return task((units) => {
      spend(units);
      left -= units;
      if (left < 0) throw spent;
    });
  } catch (thrown) {
    if (thrown === spent) return undefined;
    throw thrown;
  }
}

function attempt(start: Start, detail: Detail, codes: Codes, spend: Spend): Found | undefined {
  const solution = solve(start, detail, codes, spend);
  return solution && { start, detail, solution };
}

const overShapes: Method<Found & { readonly codes: Codes }> = {
  levels: LEVELS.length,
  analyse(_term, start, level, codes, spend) {
    const next = LEVELS[level];
    if (next === undefined) return "hopeless";
    const detail: Detail = { ...next.depths, opaque: new Set() };
    const found = within(next.allowance, spend, (limited) => attempt(start, detail, codes, limited));
    return found ? { ...found, codes } : "too coarse";
  },
};

/**
 * Starts from the whole term if that works too. Then it ignores the value in one slot after another, wherever
 * the proof survives that, so that rows merge.
 */
function polished(term: Term, found: Found, codes: Codes, spend: Spend): Found {
  const whole: Start = { after: 0, env: undefined, term };
  let best = found;
  if (found.start.after > 0)
    best =
      within(POLISH.wholeTerm, spend, (limited) => attempt(whole, found.detail, codes, limited)) ?? found;
  within(POLISH.shortening, spend, (limited) => {
    for (const slot of [...best.solution.slots].reverse()) {
      const opaque = new Set([...best.detail.opaque, slot]);
      const next = attempt(best.start, { ...best.detail, opaque }, codes, limited);
      if (next && next.solution.table.length <= best.solution.table.length) best = next;
    }
  });
  return best;
}

export function searchParametric(
  term: Term,
  meter: Meter,
  effort: number,
): ParametricCertificate | undefined {
  const found = search(overShapes, term, meter, effort);
  if (found === undefined) return undefined;
  const { start, detail, solution } = polished(term, found, found.codes, (units) => meter.work(4 * units));
  return { term, after: start.after, ...tabulate(solution, detail) };
}
