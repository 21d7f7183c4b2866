import type { Meter } from "@coeval/core";
import { nodesOnCycles } from "./cycles.js";
import type { Derivation, Rule, Step } from "./derivation.js";

export type Validity<J> =
  | { readonly valid: true; readonly conclusion: J }
  /** `step` is the bad step's id, or else its place. */
  | { readonly valid: false; readonly step: string; readonly cause: string };

/** Rules may substitute in large terms, so a step counts as much work. */
const WORK_PER_STEP = 128;

/** Checks every step in order, and names the first that is bad. */
export function checkDerivation<J>(
  rules: readonly Rule<J>[],
  { root, steps }: Derivation<J>,
  meter?: Meter,
): Validity<J> {
  const byName = new Map(rules.map((rule) => [rule.name, rule]));
  const nameOf = (place: number): string => steps[place]?.id ?? String(place);
  const exists = (place: number): boolean => steps[place] !== undefined;

  /** An unguarded premise has no conclusion, and is reported in its own turn. */
  const faultOf = (step: Step<J>): string | undefined => {
    if ("sameAs" in step)
      return `the equation is unguarded: it only says that this step is step ${nameOf(step.sameAs)}`;
    const rule = byName.get(step.rule);
    if (!rule)
      return `there is no rule "${step.rule}"; the rules are ${[...byName.keys()].slice(0, 30).join(", ")}`;
    if (!step.premises.every(exists)) return "a premise is not among the steps";
    const premises = step.premises.flatMap((place) => {
      const premise = steps[place];
      return premise && "conclusion" in premise ? [premise.conclusion] : [];
    });
    const fault =
      premises.length === step.premises.length ? rule.check(step.conclusion, premises) : undefined;
    return fault === undefined ? undefined : `not an instance of ${rule.name}: ${fault}`;
  };

  const links = steps.map((step) => ("premises" in step && step.premises.every(exists) ? step.premises : []));
  const cyclic = nodesOnCycles(steps.length, (place) => links[place] ?? []);
  for (const [place, step] of steps.entries()) {
    meter?.work(WORK_PER_STEP);
    const illFounded = "rule" in step && cyclic.has(place) && !byName.get(step.rule)?.coinductive;
    const cause =
      faultOf(step) ??
      (illFounded ? `it depends on itself, but the rule ${step.rule} is inductive` : undefined);
    if (cause !== undefined) return { valid: false, step: nameOf(place), cause };
  }
  const top = steps[root];
  if (top && "conclusion" in top) return { valid: true, conclusion: top.conclusion };
  return { valid: false, step: nameOf(root), cause: "the root is not among the steps" };
}
