import { type Evidence, type Meter, type Outcome, RegistryError, type Semantics } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { guarded, Interruption, isEvidence, orFailure, runGuarded } from "./guard.js";
import { type Bench, meterOf, type Operation, operation, PluginFailure } from "./workbench.js";

export interface Decision {
  readonly outcome: Outcome<Term>;
  /** The semantics or prover that gave the outcome. */
  readonly by: string;
  readonly prover: boolean;
  /** Messages of the parts that failed on the way. */
  readonly failures: readonly string[];
}

/** The provers get no turn in a run that is short in time, nor in one of few steps that is not yet long. */
const FIRST_TURN = { seconds: 0.1, steps: 50_000, secondsAnyway: 1 };
/** A turn's effort, for a run that has lasted so long. It costs about a tenth of a brief run, and half of a long one. */
const effortAfter = (seconds: number): number => 200_000 * seconds * Math.min(1, Math.max(0.2, seconds));
const LAST_EFFORT = 3_000_000;
/** The share of the time that the run leaves for the provers' last turn. */
const LAST_SHARE = 0.15;

export const byPriority = (semantics: readonly Semantics<Term>[]): Semantics<Term>[] =>
  semantics.toSorted((a, b) => (b.priority ?? 0) - (a.priority ?? 0));

/** Takes turns for the registered provers on one term. A prover that fails gets no further turn. */
class Turns {
  readonly #bench: Bench;
  readonly #term: Term;
  readonly #failed = new Map<string, string>();
  #nextTurn = FIRST_TURN.seconds;
  proved: { readonly by: string; readonly evidence: Evidence<Term> } | undefined;

  constructor(bench: Bench, term: Term) {
    this.#bench = bench;
    this.#term = term;
  }

  get failures(): string[] {
    return [...this.#failed.values()];
  }

  /** Interrupts the run if a turn is due and succeeds. Turns come each time that the run's length doubles. */
  duringRun(meter: Meter): void {
    const { elapsed, steps } = meter;
    if (elapsed < this.#nextTurn || (steps < FIRST_TURN.steps && elapsed < FIRST_TURN.secondsAnyway)) return;
    this.take(meter, effortAfter(elapsed));
    this.#nextTurn = 2 * meter.elapsed;
    if (this.proved) throw new Interruption();
  }

  take(meter: Meter, effort: number): void {
    for (const prover of this.#bench.registry.all("provers")) {
      if (this.proved || this.#failed.has(prover.name)) continue;
      const part = `prover "${prover.name}"`;
      const result = orFailure(() => {
        const evidence = guarded(
          part,
          () => prover.prove(this.#term, meter.fork(), Math.ceil(effort)),
          () => undefined,
        );
        if (evidence === undefined || isEvidence(evidence)) return evidence;
        throw new PluginFailure(`${part} returned something other than evidence`);
      });
      if (result && "verdict" in result) this.#failed.set(prover.name, result.message);
      else if (result) this.proved = { by: prover.name, evidence: result };
    }
  }
}

export interface Attempt extends Decision {
  /** What the semantics itself answered, unless a prover interrupted it. */
  readonly own: Outcome<Term> | undefined;
}

/** Runs one semantics, and gives the provers turns during the run and after it. */
export function runWithProvers(
  bench: Bench,
  semantics: Semantics<Term>,
  term: Term,
  lastEffort = LAST_EFFORT,
): Attempt {
  const whole = meterOf(bench);
  const turns = new Turns(bench, term);
  const hasProvers = bench.registry.all("provers").length > 0;
  const timeout = bench.budget.timeout * (1 - LAST_SHARE);
  let own: Outcome<Term> | undefined;
  try {
    own = runGuarded(
      semantics,
      term,
      hasProvers ? whole.fork({ timeout }, (meter) => turns.duringRun(meter)) : whole,
    );
  } catch (thrown) {
    if (!turns.proved) throw thrown;
  }
  if (own?.verdict === "unknown") turns.take(whole, lastEffort);
  const { proved, failures } = turns;
  if (proved)
    return {
      outcome: { verdict: "diverges", evidence: proved.evidence },
      by: proved.by,
      prover: true,
      failures,
      own,
    };
  if (own === undefined) throw new PluginFailure(`semantics "${semantics.name}" gave no outcome`);
  return { outcome: own, by: semantics.name, prover: false, failures, own };
}

export function decideOn(bench: Bench, term: Term): Decision {
  const failures: string[] = [];
  for (const semantics of byPriority(bench.registry.all("semantics"))) {
    const result = orFailure(() => runWithProvers(bench, semantics, term));
    if ("verdict" in result) failures.push(result.message);
    else
      return {
        outcome: result.outcome,
        by: result.by,
        prover: result.prover,
        failures: [...failures, ...result.failures],
      };
  }
  throw failures.length > 0
    ? new PluginFailure(failures.join("; "))
    : new RegistryError("no semantics is registered");
}

/** The best verdict: that of the semantics with the highest priority, helped by every prover. */
export const decide = (term: Term): Operation<Decision> => operation((bench) => decideOn(bench, term));

export const runOn = (bench: Bench, term: Term, semantics: string): Decision => ({
  outcome: runGuarded(bench.registry.get("semantics", semantics), term, meterOf(bench)),
  by: semantics,
  prover: false,
  failures: [],
});

/** The verdict of one semantics, on its own evidence. */
export const run = (term: Term, semantics: string): Operation<Decision> =>
  operation((bench) => runOn(bench, term, semantics));
