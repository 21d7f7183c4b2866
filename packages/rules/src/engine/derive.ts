import type { Meter } from "@coeval/core";
import type { Derivation, Inference } from "@coeval/inference";
import type { Grammar } from "../model/grammar.js";
import { type Claim, divergenceName, STUCK, WRONG } from "../proof/claim.js";
import { type Fate, type Goal, GoalMap } from "../terms/goal.js";
import { apply } from "./apply.js";

type Step = Inference<Claim>;

/** A goal's place among the steps, and its fate. One that is still pending when it is met again diverges. */
interface Known {
  readonly place: number;
  fate: Fate;
}

/** Tries each rule on a goal, and takes the first that does not fail. */
function* stepFor(goal: Goal, grammar: Grammar, meter: Meter): Generator<Goal, Step, Known> {
  const step = (rule: string, fate: Fate, premises: readonly number[]): Step => ({
    rule,
    conclusion: { judgment: goal.judgment, inputs: goal.inputs, fate },
    premises,
  });
  const all = new Set<Known>();
  for (const rule of goal.judgment.rules) {
    const application = apply(rule, goal, grammar, meter);
    const premises: number[] = [];
    let next = application.next("wrong");
    while (!next.done) {
      const known = yield next.value;
      all.add(known);
      premises.push(known.place);
      next = application.next(known.fate);
    }
    const attempt = next.value;
    if (attempt?.kind === "result") return step(rule.name, attempt.outputs, premises);
    if (attempt?.kind === "diverges")
      return step(divergenceName(rule, attempt.premise), "diverges", premises);
  }
  const stuck = [...all].every(({ fate }) => fate !== "wrong");
  return step(
    stuck ? STUCK : WRONG,
    "wrong",
    [...all].map(({ place }) => place),
  );
}

/** Only the steps that the root rests on. It is the first. */
function pruned(steps: readonly Step[]): Step[] {
  const places = new Map([[0, 0]]);
  const kept: Step[] = [];
  for (const [place] of places) {
    const step = steps[place];
    if (!step) continue;
    for (const premise of step.premises) if (!places.has(premise)) places.set(premise, places.size);
    kept.push({ ...step, premises: step.premises.map((premise) => places.get(premise) ?? 0) });
  }
  return kept;
}

/**
 * The derivation of a goal's fate, with one step for each distinct goal, and a cycle if one recurs. It does not look
 * for rules that disagree. Each step takes a step of the meter. Throws `LimitReached`.
 */
export function derive(
  root: Goal,
  grammar: Grammar,
  meter: Meter,
): Derivation<Claim> & { readonly steps: readonly Step[] } {
  const goals = new GoalMap<Known>();
  const steps: Step[] = [];
  const waiting: { readonly known: Known; readonly search: Generator<Goal, Step, Known> }[] = [];
  let count = 0;
  const meet = (goal: Goal): Known => {
    const met = goals.get(goal);
    if (met) return met;
    meter.step();
    const known: Known = { place: count++, fate: "diverges" };
    goals.set(goal, known);
    waiting.push({ known, search: stepFor(goal, grammar, meter) });
    return known;
  };
  let reply = meet(root);
  for (let top = waiting.at(-1); top; top = waiting.at(-1)) {
    const next = top.search.next(reply);
    if (!next.done) reply = meet(next.value);
    else {
      waiting.pop();
      reply = top.known;
      reply.fate = next.value.conclusion.fate;
      while (steps.length <= reply.place) steps.push(next.value);
      steps[reply.place] = next.value;
    }
  }
  return { root: 0, steps: pruned(steps) };
}
