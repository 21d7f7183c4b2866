import type { Language, Outcome, Output, Transformation } from "@coeval/core";

/** Whether a run that met a limit had gone past the step at which `other` ended. */
function overran<P>(outcome: Outcome<P>, other: Outcome<P>): boolean {
  if (outcome.verdict !== "unknown" || other.verdict === "unknown" || other.verdict === "diverges")
    return false;
  if (outcome.steps === undefined || other.steps === undefined) return false;
  // Fuel runs out on asking for one step more than it has.
  return outcome.steps + (outcome.reason === "fuel" ? 1 : 0) > other.steps;
}

/** Whether `longer` has an event after the last of a complete output. */
const outlasts = <P>(longer: Output<P>, other: Output<P>): boolean =>
  other.complete && longer.events.length > other.events.length;

/** How the events of two runs contradict each other, if they do. The start of an output agrees with the whole. */
function outputConflict<P>(language: Language<P>, a: Outcome<P>, b: Outcome<P>): string | undefined {
  const [one, other] = [a.output, b.output];
  if (one && other) {
    const place = one.events.findIndex((event, n) => {
      const twin = other.events[n];
      return twin !== undefined && !language.equal(event, twin);
    });
    if (place >= 0) return `the outputs differ at event ${place + 1}`;
    if (outlasts(one, other) || outlasts(other, one)) return "one emits more events than the other";
  }
  if (a.verdict !== "diverges" || b.verdict !== "diverges" || !a.behaviour || !b.behaviour) return undefined;
  return a.behaviour === b.behaviour ? undefined : "one falls silent, and the other goes on emitting";
}

/** How the outcomes of two semantics on one term contradict each other, if they do. */
export function contradiction<P>(language: Language<P>, a: Outcome<P>, b: Outcome<P>): string | undefined {
  const sameSteps = language.step === "reduction";
  if (sameSteps && (overran(a, b) || overran(b, a))) return "one ran past the step at which the other ended";
  if (a.verdict === "unknown" || b.verdict === "unknown") return outputConflict(language, a, b);
  if (a.verdict !== b.verdict) return "the verdicts differ";
  if (a.verdict === "diverges" || b.verdict === "diverges") return outputConflict(language, a, b);
  if (a.verdict === "value" && b.verdict === "value" && !language.equal(a.value, b.value))
    return "the values differ";
  const counted = sameSteps && a.steps !== undefined && b.steps !== undefined;
  return counted && a.steps !== b.steps ? "the step counts differ" : outputConflict(language, a, b);
}

/** How the outcome of a transformed term departs from that of its source, if it does. Steps may differ. */
export function departure<P>(
  language: Language<P>,
  source: Outcome<P>,
  target: Outcome<P>,
  preserves: Transformation<P>["preserves"],
): string | undefined {
  if (source.verdict === "unknown" || target.verdict === "unknown")
    return outputConflict(language, source, target);
  if (source.verdict !== target.verdict) return "the verdicts differ";
  if (source.verdict !== "value" || target.verdict !== "value")
    return outputConflict(language, source, target);
  const exact =
    preserves === "value" || [source, target].some(({ value }) => language.isConstant?.(value) ?? true);
  return exact && !language.equal(source.value, target.value)
    ? "the values differ"
    : outputConflict(language, source, target);
}
