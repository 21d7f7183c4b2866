import type { Premise, Rule } from "../model/definition.js";
import type { Fate, Goal } from "../terms/goal.js";

/** What a step of a derivation concludes: that a goal gives these outputs, diverges or goes wrong. */
export interface Claim extends Goal {
  readonly fate: Fate;
}

/** The derived rule by which a goal diverges because this premise of a rule does. Judgments are counted from 1. */
export const divergenceName = (rule: Rule, premise: Premise): string =>
  `${rule.name}-∞${rule.premises.filter(({ kind }) => kind === "judgment").indexOf(premise) + 1}`;

/** The derived rule by which a goal goes wrong because a premise's goal does. */
export const WRONG = "✗";

/** The same, where no premise's goal is to blame, so that this goal is where the run is stuck. */
export const STUCK = "✗ no rule";
