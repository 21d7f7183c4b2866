import {
  type Evidence,
  LimitReached,
  type Meter,
  type Outcome,
  RegistryError,
  type Semantics,
} from "@coeval/core";
import { type Bench, meterOf, PluginFailure } from "./bench.js";
import { guarded, Interruption, isEvidence, orFailure, runGuarded } from "./guard.js";

export interface Decision<P> {
  readonly outcome: Outcome<P>;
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

export const byPriority = <P>(semantics: readonly Semantics<P>[]): Semantics<P>[] =>
  semantics.toSorted((a, b) => (b.priority ?? 0) - (a.priority ?? 0));

/** Takes turns for the registered provers on one term. A prover that fails gets no further turn. */
class Turns<P> {
  readonly #bench: Bench<P>;
  readonly #term: P;
  readonly #semantics: string;
  readonly #failed = new Map<string, string>();
  #nextTurn = FIRST_TURN.seconds;
  proved: { readonly by: string; readonly evidence: Evidence<P> } | undefined;

  constructor(bench: Bench<P>, term: P, semantics: string) {
    this.#semantics = semantics;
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
    if (!this.proved) return;
    // A run that meets a limit still hands back the events that it has emitted.
    throw this.#bench.language.step === "goal" ? new LimitReached("time") : new Interruption();
  }

  take(meter: Meter, effort: number): void {
    for (const prover of this.#bench.registry.all("provers")) {
      if (this.proved || this.#failed.has(prover.name)) continue;
      const part = `prover "${prover.name}"`;
      const result = orFailure(() => {
        const evidence = guarded(
          part,
          () => prover.prove(this.#term, meter.fork(), Math.ceil(effort), this.#semantics),
          () => undefined,
        );
        if (evidence === undefined || isEvidence(this.#bench.language, evidence)) return evidence;
        throw new PluginFailure(`${part} returned something other than evidence`);
      });
      if (result && "verdict" in result) this.#failed.set(prover.name, result.message);
      else if (result) this.proved = { by: prover.name, evidence: result };
    }
  }
}

export interface Attempt<P> extends Decision<P> {
  /** What the semantics itself answered, unless a prover interrupted it. */
  readonly own: Outcome<P> | undefined;
}

/** Runs one semantics, and gives the provers turns during the run and after it. */
export function runWithProvers<P>(
  bench: Bench<P>,
  semantics: Semantics<P>,
  term: P,
  lastEffort = LAST_EFFORT,
): Attempt<P> {
  const whole = meterOf(bench);
  const turns = new Turns(bench, term, semantics.name);
  const hasProvers = bench.registry.all("provers").length > 0;
  const timeout = bench.budget.timeout * (1 - LAST_SHARE);
  let own: Outcome<P> | undefined;
  try {
    own = runGuarded(
      bench.language,
      semantics,
      term,
      hasProvers ? whole.fork({ timeout }, (meter) => turns.duringRun(meter)) : whole,
    );
  } catch (thrown) {
    if (!turns.proved) throw thrown;
  }
  const interrupted = turns.proved !== undefined;
  if (own?.verdict === "unknown") turns.take(whole, lastEffort);
  const { proved, failures } = turns;
  if (proved)
    return {
      outcome: { verdict: "diverges", evidence: proved.evidence, ...(own?.output && { output: own.output }) },
      by: proved.by,
      prover: true,
      failures,
      own: interrupted && own?.verdict === "unknown" ? undefined : own,
    };
  if (own === undefined) throw new PluginFailure(`semantics "${semantics.name}" gave no outcome`);
  return { outcome: own, by: semantics.name, prover: false, failures, own };
}

/** The best verdict: that of the semantics with the highest priority, helped by every prover. */
export function decide<P>(bench: Bench<P>, term: P): Decision<P> {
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

/** The verdict of one semantics, on its own evidence. */
export const run = <P>(bench: Bench<P>, term: P, semantics: string): Decision<P> => ({
  outcome: runGuarded(bench.language, bench.registry.get("semantics", semantics), term, meterOf(bench)),
  by: semantics,
  prover: false,
  failures: [],
});
