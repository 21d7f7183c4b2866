import { type Budget, type Finding, type Outcome, RegistryError, type Semantics } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { contradiction, departure } from "./agreement.js";
import { type Attempt, byPriority, type Decision, decideOn, runWithProvers } from "./decide.js";
import { describeTraces } from "./describe.js";
import { type Failure, guarded, orFailure, runGuarded } from "./guard.js";
import { promiseOf, transformOn } from "./pipeline.js";
import { compareTraces, type TraceAgreement } from "./traces.js";
import { type Bench, meterOf, type Operation, operation, PluginFailure } from "./workbench.js";

export interface Result {
  readonly semantics: string;
  readonly outcome: Outcome<Term> | Failure;
}

export interface Comparison {
  readonly agree: boolean;
  /** The first definite outcome, of a semantics or else of a prover. */
  readonly decision: Decision;
  readonly results: readonly Result[];
  readonly disagreements: readonly string[];
  readonly analyses: readonly { readonly name: string; readonly finding: Finding | Failure }[];
  /** Present if two of the semantics have traces. */
  readonly traces?: TraceAgreement;
  /** With `via`, the outcome of the term as it was given. All else is about the transformed term. */
  readonly source?: Decision;
  /** Messages of the parts that failed. */
  readonly failures: readonly string[];
}

export interface CompareOptions {
  /** By name. Without this, all. */
  readonly semantics?: readonly string[];
  /** Transformations to apply first, by name. */
  readonly via?: readonly string[];
}

/** Once a prover has decided, the first semantics may look this far for a recurring call. */
const SEARCH: Partial<Budget> = { fuel: 2 ** 22, timeout: 1 };
/** Room for the others to find what the first one found, or to show that they disagree. */
const follow = (steps: number): Partial<Budget> => ({ fuel: 8 * steps + 50_000 });

/** What is worth spending on a semantics, given what the leader found. */
function allowance(bench: Bench, lead: Attempt, own: Outcome<Term>, slower: boolean): Partial<Budget> {
  if (own.verdict === "diverges")
    return own.evidence.kind === "recurrence" ? follow(own.evidence.again) : follow(0);
  if (own.verdict !== "unknown") return own.steps === undefined ? {} : follow(own.steps);
  if (lead.prover) return follow(0);
  return slower ? { timeout: bench.budget.timeout / 10 } : {};
}

/** The semantics with the highest priority runs first, with the provers. Its outcome sizes the other runs. */
function runAll(
  bench: Bench,
  chosen: readonly Semantics<Term>[],
  term: Term,
): { lead: Attempt; results: Result[] } {
  const outcomes = new Map<Semantics<Term>, Outcome<Term> | Failure>();
  const runOne = (semantics: Semantics<Term>, limits: Partial<Budget>): Outcome<Term> | Failure =>
    orFailure(() => runGuarded(semantics, term, meterOf(bench, limits)));
  const messages: string[] = [];
  for (const leader of byPriority(chosen)) {
    const lead = orFailure(() => runWithProvers(bench, leader, term));
    if ("verdict" in lead) {
      outcomes.set(leader, lead);
      messages.push(lead.message);
      continue;
    }
    const own = lead.own ?? runOne(leader, SEARCH);
    outcomes.set(leader, own);
    const results = chosen.map((semantics): Result => {
      const slower = (semantics.priority ?? 0) < (leader.priority ?? 0);
      const limits = own.verdict === "error" ? follow(0) : allowance(bench, lead, own, slower);
      return { semantics: semantics.name, outcome: outcomes.get(semantics) ?? runOne(semantics, limits) };
    });
    return { lead, results };
  }
  throw messages.length > 0
    ? new PluginFailure(messages.join("; "))
    : new RegistryError("there is no semantics to compare");
}

/** Each outcome is set against the earlier ones, and reported for the first that it contradicts. */
function disagreementsAmong(claims: readonly Decision[]): string[] {
  return claims.flatMap((claim, place) => {
    for (const earlier of claims.slice(0, place)) {
      const how = contradiction(earlier.outcome, claim.outcome);
      if (how) return [`${claim.by} disagrees with ${earlier.by}: ${how}`];
    }
    return [];
  });
}

function analyse(bench: Bench, term: Term, outcome: Outcome<Term>): Comparison["analyses"] {
  return bench.registry.all("analyses").map((analysis) => {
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
    return { name: analysis.name, finding };
  });
}

function compareOn(bench: Bench, given: Term, options: CompareOptions = {}): Comparison {
  const { via = [] } = options;
  const term = transformOn(bench, given, via);
  const { registry } = bench;
  const names = options.semantics && [...new Set(options.semantics)];
  const chosen = names?.map((name) => registry.get("semantics", name)) ?? registry.all("semantics");
  const { lead, results } = runAll(bench, chosen, term);
  const claims = results.flatMap(({ semantics, outcome }): Decision[] =>
    outcome.verdict === "error" ? [] : [{ outcome, by: semantics, prover: false, failures: [] }],
  );
  const leading: Decision = { outcome: lead.outcome, by: lead.by, prover: lead.prover, failures: [] };
  if (lead.prover) claims.push(leading);
  const decision = claims.find(({ outcome }) => outcome.verdict !== "unknown") ?? leading;
  const source = via.length > 0 ? decideOn(bench, given) : undefined;
  const departed = source && departure(source.outcome, decision.outcome, promiseOf(bench, via));
  const traced = orFailure(() => compareTraces(bench, chosen, term));
  const traces = traced && "answer" in traced ? traced : undefined;
  const disagreements = [
    ...disagreementsAmong(claims),
    ...(traces?.answer === "different" ? [`the traces of ${describeTraces(traces)}`] : []),
    ...(departed ? [`the result of ${via.join(", ")} disagrees with its source: ${departed}`] : []),
  ];
  const analyses = analyse(bench, term, decision.outcome);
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

/** Runs semantics side by side. A part that fails is reported, and the others still answer. */
export const compare = (term: Term, options?: CompareOptions): Operation<Comparison> =>
  operation((bench) => compareOn(bench, term, options));
