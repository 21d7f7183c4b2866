import { isRefusal, type Law, type LawResult, Random, RegistryError, withinLimits } from "@coeval/core";
import { type Bench, messageOf, meterOf } from "@coeval/workbench";
import { contractLaws } from "./contract-laws.js";
import { emptyMix, oracle } from "./oracle.js";
import {
  type CheckReport,
  type Counterexample,
  DEFAULT_SEED,
  describeFailure,
  fails,
  inWords,
  type LawReport,
  outOfTime,
  type Sampling,
  sampler,
  samplesOf,
} from "./report.js";

export interface CheckOptions<P> extends Sampling<P> {
  /** Only the laws of these names, or of these parts: `machine` stands for `machine/agrees` and the rest. */
  readonly laws?: readonly string[];
  /** Go on with the other laws after one has failed. */
  readonly keepGoing?: boolean;
}

const USUAL_CASES = 500;
const TRIAL_FUEL = 300;
const SHRINK_MS = 1500;
/** Of the laws that fail on one case, this many are shrunk and shown. */
const MOST_FAILURES = 2;

interface Tally<P> {
  readonly law: Law<P>;
  readonly counts: { held: number; vacuous: number; undecided: number };
  counterexample?: Counterexample<P>;
}

/** The laws that `check` would run: all, or those of these names. */
export function chosenLaws<P>(bench: Bench<P>, names?: readonly string[]): Law<P>[] {
  const all = [...contractLaws(bench), ...bench.registry.all("laws")];
  const matches = (law: Law<P>, name: string): boolean =>
    law.name === name || law.name.startsWith(`${name}/`);
  const unknown = names?.find((name) => !all.some((law) => matches(law, name)));
  if (unknown !== undefined) throw new RegistryError(`there is no law named "${unknown}"`);
  return all.filter((law) => names?.some((name) => matches(law, name)) ?? true);
}

function statusOf<P>({ law, counts, counterexample }: Tally<P>, finished: boolean): LawReport<P>["status"] {
  if (counterexample) return law.refuted ? "refuted" : "failed";
  if (!finished) return "unfinished";
  return law.refuted || counts.held === 0 ? "untested" : "passed";
}

/** Tests the registered laws, and those that every part gets from its contract, on samples. */
export function check<P>(bench: Bench<P>, options: CheckOptions<P> = {}): CheckReport<P> {
  const { seed = DEFAULT_SEED, terms, keepGoing } = options;
  const { language } = bench;
  const samples = samplesOf(language);
  const expected = oracle(bench);
  const test = (law: Law<P>, term: P): LawResult<P> => {
    const random = new Random(seed, samples.hash(term));
    const trial = {
      meter: () => meterOf(bench, { fuel: TRIAL_FUEL }),
      outcome: () => expected(term),
      random: (bound: number) => random.below(bound),
    };
    try {
      const result = withinLimits(
        () => law.test(term, trial),
        (): LawResult<P> => "undecided",
      );
      const wellFormed =
        typeof result === "string"
          ? ["held", "vacuous", "undecided"].includes(result)
          : result?.expected && result.actual;
      return wellFormed
        ? result
        : {
            expected: 'a test that returns "held", "vacuous", "undecided" or { expected, actual }',
            actual: "it returned something else",
          };
    } catch (thrown) {
      return isRefusal(thrown) ? "vacuous" : { expected: "an answer", actual: messageOf(thrown) };
    }
  };
  const attempt = (tally: Tally<P>, start: P, cases: number): void => {
    let result = test(tally.law, start);
    if (typeof result === "string") {
      tally.counts[result]++;
      return;
    }
    let term = start;
    const deadline = Date.now() + SHRINK_MS;
    const search = samples.shrinking(start);
    for (let next = search.next(false); !next.done && Date.now() < deadline; ) {
      const smaller = test(tally.law, next.value);
      if (typeof smaller !== "string") [term, result] = [next.value, smaller];
      next = search.next(typeof smaller !== "string");
    }
    tally.counterexample = {
      term,
      expected: inWords(language, result.expected),
      actual: inWords(language, result.actual),
      cases,
    };
  };

  const tallies = chosenLaws(bench, options.laws).map(
    (law): Tally<P> => ({ law, counts: { held: 0, vacuous: 0, undecided: 0 } }),
  );
  const failures = (): number =>
    tallies.filter(({ law, counterexample }) => counterexample && !law.refuted).length;
  for (const tally of tallies) {
    const { examples = tally.law.population === "once" ? [samples.trivial] : [] } = tally.law;
    for (const example of examples) if (!tally.counterexample) attempt(tally, example, 0);
  }
  const mix = emptyMix();
  const more = sampler(options, USUAL_CASES);
  let cases = 0;
  for (; more(cases) && (keepGoing || failures() === 0); cases++) {
    options.onProgress?.(cases);
    const drawn = new Map<string, P>();
    for (const tally of tallies) {
      const { population } = tally.law;
      if (population === "once" || tally.counterexample || (!keepGoing && failures() >= MOST_FAILURES))
        continue;
      const term = terms?.[cases] ?? drawn.get(population) ?? samples.sample(population, seed, cases);
      drawn.set(population, term);
      if (!terms || (samples.admits?.(population, term) ?? true)) attempt(tally, term, cases + 1);
    }
    for (const term of new Set(drawn.values())) mix[expected(term).verdict]++;
  }
  const finished = keepGoing || failures() === 0;
  const laws = tallies.map((tally): LawReport<P> => {
    const { name, statement } = tally.law;
    // A few given terms cannot be expected to meet every hypothesis.
    const status = statusOf(tally, finished && !(terms && tally.counts.held === 0));
    return { name, statement, status, ...tally.counts, counterexample: tally.counterexample };
  });
  const notes = terms && finished && cases < terms.length ? [outOfTime(cases, terms.length)] : [];
  return { ok: !laws.some(fails), seed, cases, mix, laws, notes };
}

/** For a test runner: throws an error that shows each failure. The first semantics given is the reference. */
export function assertLaws<P>(bench: Bench<P>, options: CheckOptions<P> = {}): CheckReport<P> {
  const report = check(bench, { cases: USUAL_CASES, ...options });
  if (report.ok) return report;
  throw new Error(
    [
      ...report.laws.filter(fails).map((law) => describeFailure(bench.language, law)),
      `The seed was ${report.seed}.`,
    ].join("\n"),
  );
}
