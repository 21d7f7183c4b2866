import { type Budget, type Finding, type Outcome, RegistryError, type Semantics } from "@coeval/core";
import { contradiction, departure } from "./agreement.js";
import { type Bench, meterOf, PluginFailure } from "./bench.js";
import { type Attempt, byPriority, type Decision, decide, runWithProvers } from "./decide.js";
import { type Failure, guarded, orFailure, runGuarded } from "./guard.js";
import { promiseOf, transform } from "./pipeline.js";
import { compareTraces, describeTraces, type TraceAgreement } from "./traces.js";

export interface Result<P> {
  readonly semantics: string;
  readonly outcome: Outcome<P> | Failure;
}

export interface Comparison<P> {
  readonly agree: boolean;
  /** The first definite outcome, of a semantics or else of a prover. */
  readonly decision: Decision<P>;
  readonly results: readonly Result<P>[];
  readonly disagreements: readonly string[];
  readonly analyses: readonly { readonly name: string; readonly finding: Finding | Failure }[];
  /** Present if two of the semantics have traces. */
  readonly traces?: TraceAgreement;
  /** With `via`, the outcome of the term as it was given. All else is about the transformed term. */
  readonly source?: Decision<P>;
  /** Messages of the parts that failed. */
  readonly failures: readonly string[];
}

/** What a comparison is about to run, or has just found. */
export type Progress<P> =
  | { readonly running: string }
  | { readonly result: Result<P> }
  | { readonly analysis: Comparison<P>["analyses"][number] };

export interface CompareOptions<P> {
  /** By name. Without this, all. */
  readonly semantics?: readonly string[];
  /** Transformations to apply first, by name. */
  readonly via?: readonly string[];
  /** Called before each semantics, each analysis and the `traces`, and with each result as it comes. */
  readonly onProgress?: (progress: Progress<P>) => void;
}

/** Once a prover has decided, the first semantics may look this far for a recurring call. */
const SEARCH: Partial<Budget> = { fuel: 2 ** 22, timeout: 1 };
/** Room for the others to find what the first one found, or to show that they disagree. */
const follow = (steps: number): Partial<Budget> => ({ fuel: 8 * steps + 50_000 });

/**
 * Goals differ between semantics, so they are no measure. After a leader that took so long to show divergence, the
 * others get a time instead: one whose state grows would otherwise run to the limit.
 */
const glance = (seconds: number): Partial<Budget> => ({ timeout: 1 + 10 * seconds });

/** What is worth spending on a semantics, given what the leader found. */
function allowance<P>(
  bench: Bench<P>,
  lead: Attempt<P>,
  own: Outcome<P> | Failure,
  slower: boolean,
  seconds: number,
): Partial<Budget> {
  if (bench.language.step === "goal") {
    if (lead.prover) return glance(0);
    if (own.verdict === "diverges") return glance(seconds);
    return own.verdict === "unknown" && slower ? { timeout: bench.budget.timeout / 10 } : {};
  }
  if (own.verdict === "error") return follow(0);
  if (own.verdict === "diverges")
    return own.evidence.kind === "recurrence" ? follow(own.evidence.again) : follow(0);
  if (own.verdict !== "unknown") return own.steps === undefined ? {} : follow(own.steps);
  if (lead.prover) return follow(0);
  return slower ? { timeout: bench.budget.timeout / 10 } : {};
}

/** The semantics with the highest priority runs first, with the provers. Its outcome sizes the other runs. */
function runAll<P>(
  bench: Bench<P>,
  chosen: readonly Semantics<P>[],
  term: P,
  report: (progress: Progress<P>) => void,
): { lead: Attempt<P>; results: Result<P>[] } {
  const outcomes = new Map<Semantics<P>, Outcome<P> | Failure>();
  const runOne = (semantics: Semantics<P>, limits: Partial<Budget>): Outcome<P> | Failure =>
    orFailure(() => runGuarded(bench.language, semantics, term, meterOf(bench, limits)));
  const record = (semantics: Semantics<P>, outcome: Outcome<P> | Failure): Outcome<P> | Failure => {
    outcomes.set(semantics, outcome);
    report({ result: { semantics: semantics.name, outcome } });
    return outcome;
  };
  const messages: string[] = [];
  for (const leader of byPriority(chosen)) {
    report({ running: leader.name });
    const clock = meterOf(bench);
    const lead = orFailure(() => runWithProvers(bench, leader, term));
    if ("verdict" in lead) {
      record(leader, lead);
      messages.push(lead.message);
      continue;
    }
    const seconds = clock.elapsed;
    const own = lead.own ?? runOne(leader, SEARCH);
    record(leader, own);
    const results = chosen.map((semantics): Result<P> => {
      const slower = (semantics.priority ?? 0) < (leader.priority ?? 0);
      const limits = allowance(bench, lead, own, slower, seconds);
      if (!outcomes.has(semantics)) report({ running: semantics.name });
      const outcome = outcomes.get(semantics) ?? record(semantics, runOne(semantics, limits));
      return { semantics: semantics.name, outcome };
    });
    return { lead, results };
  }
  throw messages.length > 0
    ? new PluginFailure(messages.join("; "))
    : new RegistryError("there is no semantics to compare");
}

/** Each outcome is set against the earlier ones, and reported for the first that it contradicts. */
function disagreementsAmong<P>({ language }: Bench<P>, claims: readonly Decision<P>[]): string[] {
  return claims.flatMap((claim, place) => {
    for (const earlier of claims.slice(0, place)) {
      const how = contradiction(language, earlier.outcome, claim.outcome);
      if (how) return [`${claim.by} disagrees with ${earlier.by}: ${how}`];
    }
    return [];
  });
}

function analyse<P>(
  bench: Bench<P>,
  term: P,
  outcome: Outcome<P>,
  report: (progress: Progress<P>) => void,
): Comparison<P>["analyses"] {
  return bench.registry.all("analyses").map((analysis) => {
    report({ running: analysis.name });
    const part = `analysis "${analysis.name}"`;
    const finding = orFailure((): Finding => {
      const found = guarded(
        part,
        () => analysis.analyse(term, meterOf(bench), outcome),
        (limit): Finding => ({ answer: "unknown", summary: `unknown: the ${limit} limit was reached` }),
      );
      if (typeof found?.summary !== "string") throw new PluginFailure(`${part} returned no \`summary\``);
      return found;
    });
    report({ analysis: { name: analysis.name, finding } });
    return { name: analysis.name, finding };
  });
}

/** Runs semantics side by side. A part that fails is reported, and the others still answer. */
export function compare<P>(bench: Bench<P>, given: P, options: CompareOptions<P> = {}): Comparison<P> {
  const { via = [], onProgress: report = (): void => {} } = options;
  const term = transform(bench, given, via);
  const { registry } = bench;
  const names = options.semantics && [...new Set(options.semantics)];
  const chosen = names?.map((name) => registry.get("semantics", name)) ?? registry.all("semantics");
  const { lead, results } = runAll(bench, chosen, term, report);
  const claims = results.flatMap(({ semantics, outcome }): Decision<P>[] =>
    outcome.verdict === "error" ? [] : [{ outcome, by: semantics, prover: false, failures: [] }],
  );
  const leading: Decision<P> = { outcome: lead.outcome, by: lead.by, prover: lead.prover, failures: [] };
  if (lead.prover) claims.push(leading);
  const decision = claims.find(({ outcome }) => outcome.verdict !== "unknown") ?? leading;
  const source = via.length > 0 ? decide(bench, given) : undefined;
  const departed =
    source && departure(bench.language, source.outcome, decision.outcome, promiseOf(bench, via));
  report({ running: "traces" });
  const traced = orFailure(() => compareTraces(bench, chosen, term));
  const traces = traced && "answer" in traced ? traced : undefined;
  const disagreements = [
    ...disagreementsAmong(bench, claims),
    ...(traces?.answer === "different" ? [`the traces of ${describeTraces(traces)}`] : []),
    ...(departed ? [`the result of ${via.join(", ")} disagrees with its source: ${departed}`] : []),
  ];
  const analyses = analyse(bench, term, decision.outcome, report);
  const failures = [
    ...results.map(({ outcome }) => outcome),
    ...analyses.map(({ finding }) => finding),
    traced,
  ]
    .flatMap((result) => (result && "message" in result ? [result.message] : []))
    .concat(lead.failures);
  return {
    agree: disagreements.length === 0,
    decision,
    results,
    disagreements,
    analyses,
    traces,
    source,
    failures,
  };
}

export function describeAgreement<P>({ agree, decision, results }: Comparison<P>): string {
  if (!agree) return "The semantics disagree.";
  const { verdict } = decision.outcome;
  const answered = verdict !== "unknown" && results.every(({ outcome }) => outcome.verdict === verdict);
  return answered ? "The semantics agree." : "The semantics agree as far as they got.";
}
