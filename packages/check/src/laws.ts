import {
  isConflictingRules,
  isRefusal,
  type Law,
  type LawResult,
  Random,
  RegistryError,
  withinLimits,
} from "@coeval/core";
import { type Bench, messageOf } from "@coeval/workbench";
import { emptyMix } from "./oracle.js";
import { planOf, USUAL_CASES } from "./plan.js";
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

/** Of the laws that fail on one case, this many are shrunk and shown. */
const MOST_FAILURES = 2;

type Failure<P> = Exclude<LawResult<P>, string>;

interface Tally<P> {
  readonly law: Law<P>;
  readonly counts: { held: number; vacuous: number; undecided: number };
  counterexample?: Counterexample<P>;
}

function named<P>(all: readonly Law<P>[], names?: readonly string[]): Law<P>[] {
  const matches = (law: Law<P>, name: string): boolean =>
    law.name === name || law.name.startsWith(`${name}/`);
  const unknown = names?.find((name) => !all.some((law) => matches(law, name)));
  if (unknown !== undefined)
    throw new RegistryError(`there is no law named "${unknown}"; \`coeval check --list\` names them`);
  return all.filter((law) => names?.some((name) => matches(law, name)) ?? true);
}

/** The laws that `check` would run: all, or those of these names. */
export const chosenLaws = <P>(bench: Bench<P>, names?: readonly string[]): Law<P>[] =>
  named(planOf(bench, {}).laws(), names);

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
  const plan = planOf(bench, options);
  const test = (law: Law<P>, term: P): LawResult<P> => {
    const random = new Random(seed, samples.hash(term));
    const trial = {
      meter: plan.meter,
      outcome: () => plan.expected(term),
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
      if (isConflictingRules(thrown))
        return { expected: "one answer for each goal", actual: thrown.message, conflict: true };
      return isRefusal(thrown) ? "vacuous" : { expected: "an answer", actual: messageOf(thrown) };
    }
  };
  const tallies = named(plan.laws(), options.laws).map(
    (law): Tally<P> => ({ law, counts: { held: 0, vacuous: 0, undecided: 0 } }),
  );
  const shrunk = (law: Law<P>, start: P, first: Failure<P>): [P, Failure<P>] => {
    let best: [P, Failure<P>] = [start, first];
    const deadline = Date.now() + plan.shrinkMs;
    const search = samples.shrinking(start);
    for (let next = search.next(false); !next.done && Date.now() < deadline; ) {
      const smaller = test(law, next.value);
      const fails = typeof smaller !== "string" && smaller.conflict === first.conflict;
      if (fails) best = [next.value, smaller];
      next = search.next(fails);
    }
    return best;
  };
  const record = (tally: Tally<P>, start: P, first: LawResult<P>, cases: number): void => {
    if (typeof first === "string") {
      tally.counts[first]++;
      return;
    }
    const blamed = (first.conflict && tallies.find(({ law }) => law === plan.suite?.determinism)) || tally;
    if (blamed !== tally) tally.counts.undecided++;
    if (blamed.counterexample) return;
    const [term, { expected, actual, witness }] = first.witness
      ? [first.witness.term, first]
      : shrunk(tally.law, start, first);
    blamed.counterexample = {
      term,
      expected: inWords(language, expected),
      actual: inWords(language, actual),
      cases,
      ...(witness && { witness }),
      ...(blamed !== tally && { foundBy: tally.law.name }),
    };
  };
  const attempt = (tally: Tally<P>, term: P, cases: number): void =>
    record(tally, term, test(tally.law, term), cases);

  const failures = (): number =>
    tallies.filter(({ law, counterexample }) => counterexample && !law.refuted).length;
  for (const tally of tallies) {
    const { examples = tally.law.population === "once" ? [samples.trivial] : [] } = tally.law;
    for (const example of examples) if (!tally.counterexample) attempt(tally, example, 0);
  }
  const mix = emptyMix();
  const more = sampler(options, plan.cases);
  let cases = 0;
  for (; more(cases) && (keepGoing || failures() === 0); cases++) {
    options.onProgress?.(cases);
    const drawn = new Map<string, P | undefined>();
    for (const tally of tallies) {
      const { population } = tally.law;
      if (population === "once" || tally.counterexample || (!keepGoing && failures() >= MOST_FAILURES))
        continue;
      if (!terms && tally.law.testNext) {
        const result = tally.law.testNext();
        if (result) record(tally, samples.trivial, result, cases + 1);
        continue;
      }
      if (!drawn.has(population)) drawn.set(population, terms?.[cases] ?? plan.draw(population, cases));
      const term = drawn.get(population);
      if (term === undefined) continue;
      if (!terms || (samples.admits?.(population, term) ?? true)) attempt(tally, term, cases + 1);
    }
    for (const term of new Set(drawn.values())) if (term !== undefined) mix[plan.verdictOf(term)]++;
  }
  const finished = keepGoing || failures() === 0;
  const laws = tallies.map((tally): LawReport<P> => {
    const { name, statement } = tally.law;
    // A few given terms cannot be expected to meet every hypothesis.
    const status = statusOf(tally, finished && !(terms && tally.counts.held === 0));
    return { name, statement, status, ...tally.counts, counterexample: tally.counterexample };
  });
  const notes = terms && finished && cases < terms.length ? [outOfTime(cases, terms.length)] : [];
  const coverage = finished && !terms ? plan.suite?.coverage() : undefined;
  return { ok: !laws.some(fails), seed, cases, mix, laws, notes, ...(coverage && { coverage }) };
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
