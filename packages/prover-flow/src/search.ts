import type { Meter } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { Codes, type Spend } from "./grammar.js";
import { pendingCalls, type Start } from "./pending.js";

/** An analysis with several levels of detail, from 0. `hopeless` says that no higher level would do better. */
export interface Method<Certificate> {
  readonly levels: number;
  analyse(
    term: Term,
    start: Start,
    level: number,
    codes: Codes,
    spend: Spend,
  ): Certificate | "too coarse" | "hopeless";
}

/** Steps to run first, for each unit of effort. */
const STEPS_PER_EFFORT = 8;
/** The effort of the first round, and its growth. Cheap proofs are found first, and are the smallest. */
const FIRST_ROUND = 500;
const GROWTH = 6;

class Exhausted {}

/** One start, and the level to try next. */
interface Attempt {
  readonly start: Start;
  level: number;
}

/** Raises the level for one start until a proof is found or `allowance` is spent. */
function deepen<Certificate>(
  { levels, analyse }: Method<Certificate>,
  term: Term,
  attempt: Attempt,
  allowance: number,
  codes: Codes,
  meter: Meter,
): Certificate | undefined {
  let left = allowance;
  const spend = (units: number): void => {
    meter.work(4 * units);
    left -= units;
    if (left < 0) throw new Exhausted();
  };
  try {
    for (; attempt.level < levels; attempt.level++) {
      const result = analyse(term, attempt.start, attempt.level, codes, spend);
      if (result === "hopeless") attempt.level = levels;
      else if (result !== "too coarse") return result;
    }
  } catch (thrown) {
    if (!(thrown instanceof Exhausted)) throw thrown;
  }
  return undefined;
}

/** Analyses the whole term, and calls that are pending after ever longer runs, in rounds of growing effort. */
export function search<Certificate>(
  method: Method<Certificate>,
  term: Term,
  meter: Meter,
  effort: number,
): Certificate | undefined {
  const codes = new Codes();
  const attempts = new Map<number, Attempt>([[0, { start: { after: 0, env: undefined, term }, level: 0 }]]);
  for (let round = Math.min(FIRST_ROUND, effort); ; round = Math.min(round * GROWTH, effort)) {
    const steps = Math.min(meter.budget.fuel, round === effort ? round * STEPS_PER_EFFORT : round / 4);
    const starts = pendingCalls(term, Math.floor(steps), meter);
    if (starts === undefined) return undefined;
    for (const start of starts)
      if (!attempts.has(start.after)) attempts.set(start.after, { start, level: 0 });
    // The whole term and the latest calls are the likeliest, so each gets as much as several others.
    const likely = [0, ...starts.slice(-2).map(({ after }) => after)];
    for (const [after, attempt] of attempts) {
      const share = likely.includes(after) ? 1 / 4 : 1 / (2 * attempts.size);
      const certificate = deepen(method, term, attempt, round * share, codes, meter);
      if (certificate) return certificate;
    }
    if (round === effort) return undefined;
  }
}
