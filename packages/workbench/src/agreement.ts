import type { Language, Outcome, Transformation } from "@coeval/core";

/** Whether a run that met a limit had gone past the step at which `other` ended. */
function overran<P>(outcome: Outcome<P>, other: Outcome<P>): boolean {
  if (outcome.verdict !== "unknown" || other.verdict === "unknown" || other.verdict === "diverges")
    return false;
  if (outcome.steps === undefined || other.steps === undefined) return false;
  // Fuel runs out on asking for one step more than it has.
  return outcome.steps + (outcome.reason === "fuel" ? 1 : 0) > other.steps;
}

/** How the outcomes of two semantics on one term contradict each other, if they do. */
export function contradiction<P>(language: Language<P>, a: Outcome<P>, b: Outcome<P>): string | undefined {
  if (overran(a, b) || overran(b, a)) return "one ran past the step at which the other ended";
  if (a.verdict === "unknown" || b.verdict === "unknown") return undefined;
  if (a.verdict !== b.verdict) return "the verdicts differ";
  if (a.verdict === "diverges" || b.verdict === "diverges") return undefined;
  if (a.verdict === "value" && b.verdict === "value" && !language.equal(a.value, b.value))
    return "the values differ";
  const counted = a.steps !== undefined && b.steps !== undefined;
  return counted && a.steps !== b.steps ? "the step counts differ" : undefined;
}

/** How the outcome of a transformed term departs from that of its source, if it does. Steps may differ. */
export function departure<P>(
  language: Language<P>,
  source: Outcome<P>,
  target: Outcome<P>,
  preserves: Transformation<P>["preserves"],
): string | undefined {
  if (source.verdict === "unknown" || target.verdict === "unknown") return undefined;
  if (source.verdict !== target.verdict) return "the verdicts differ";
  if (source.verdict !== "value" || target.verdict !== "value") return undefined;
  const exact =
    preserves === "value" || [source, target].some(({ value }) => language.isConstant?.(value) ?? true);
  return exact && !language.equal(source.value, target.value) ? "the values differ" : undefined;
}
