import type { Rule as Schema } from "@coeval/inference";
import type { Definition, Premise, Rule } from "../model/definition.js";
import { allEqual } from "../terms/alpha.js";
import type { Worker } from "../terms/free.js";
import { type Fate, type Goal, sameGoal } from "../terms/goal.js";
import { type Claim, divergenceName, STUCK, WRONG } from "./claim.js";
import { Instantiation } from "./instance.js";

/** Where a rule ends on a goal, given the fates of its premises' goals. */
type End =
  | { readonly kind: "unmatched" }
  /** No fate was given for this premise's goal. */
  | { readonly kind: "unknown" | "diverges"; readonly premise: Premise }
  | { readonly kind: "fails"; readonly premise?: Premise }
  | { readonly kind: "result"; readonly outputs: Exclude<Fate, string> };

function follow(
  rule: Rule,
  goal: Goal,
  instance: Instantiation,
  fateOf: (goal: Goal) => Fate | undefined,
): End {
  const { conclusion } = rule;
  if (conclusion.judgment !== goal.judgment || !instance.match(conclusion.inputs, goal.inputs))
    return { kind: "unmatched" };
  for (const premise of rule.premises) {
    if (premise.kind !== "judgment") {
      if (!instance.holds(premise)) return { kind: "fails", premise };
      continue;
    }
    const inputs = instance.terms(premise.inputs);
    const fate = inputs ? fateOf({ judgment: premise.judgment, inputs }) : "wrong";
    if (fate === undefined || fate === "diverges") return { kind: fate ?? "unknown", premise };
    if (fate === "wrong" || !instance.match(premise.outputs, fate)) return { kind: "fails", premise };
  }
  const outputs = instance.terms(conclusion.outputs);
  return outputs ? { kind: "result", outputs } : { kind: "fails" };
}

function inWords(end: End): string {
  if (end.kind === "unmatched") return "its conclusion does not match the goal";
  if (end.kind === "result") return "its premises hold, and it gives a result";
  if (!end.premise) return "its outputs are undefined";
  const what = { unknown: "is not among those given", diverges: "diverges", fails: "does not hold" }[
    end.kind
  ];
  return `its premise ${end.premise.text} ${what}`;
}

/** A definition's own rules, which are inductive; those for divergence, which are coinductive; and going wrong. */
export function schemasOf({ grammar, rules }: Definition, worker?: Worker): Schema<Claim>[] {
  /** The premises are the rule's judgments, in order. `diverging` is the last of them, for a rule for divergence. */
  const schema = (rule: Rule, diverging?: Premise): Schema<Claim> => ({
    name: diverging ? divergenceName(rule, diverging) : rule.name,
    coinductive: diverging !== undefined,
    check(claim, premises) {
      let used = 0;
      const end = follow(rule, claim, new Instantiation(grammar, worker), (goal) => {
        const premise = premises[used++];
        return premise && sameGoal(premise, goal) ? premise.fate : undefined;
      });
      if (diverging ? end.kind !== "diverges" || end.premise !== diverging : end.kind !== "result")
        return inWords(end);
      if (used < premises.length) return "it has too many premises";
      if (end.kind !== "result")
        return claim.fate === "diverges" ? undefined : "it concludes that a goal diverges";
      return typeof claim.fate !== "string" && allEqual(end.outputs, claim.fate, worker)
        ? undefined
        : "it gives another result";
    },
  });
  /** The premises are the fates of whatever goals the rules ask for, in any order. */
  const wrong = (name: string, stuck: boolean): Schema<Claim> => ({
    name,
    ...(stuck && { label: "no rule", failure: true }),
    coinductive: false,
    check(claim, premises) {
      if (claim.fate !== "wrong") return "it concludes that a goal goes wrong";
      const fateOf = (goal: Goal): Fate | undefined =>
        premises.find((premise) => sameGoal(premise, goal))?.fate;
      for (const rule of claim.judgment.rules) {
        const end = follow(rule, claim, new Instantiation(grammar, worker), fateOf);
        if (end.kind !== "unmatched" && end.kind !== "fails")
          return `${rule.name} is not shown to fail: ${inWords(end)}`;
      }
      return undefined;
    },
  });
  return [
    ...rules.map((rule) => schema(rule)),
    ...rules.flatMap((rule) =>
      rule.premises.flatMap((premise) => (premise.kind === "judgment" ? [schema(rule, premise)] : [])),
    ),
    wrong(WRONG, false),
    wrong(STUCK, true),
  ];
}
