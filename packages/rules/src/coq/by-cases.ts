import { Refusal } from "@coeval/core";
import { type Fate, type Goal, GoalMap } from "../terms/goal.js";
import { allIdentical } from "../terms/order.js";
import { atom, type Code, list } from "./code.js";
import { Goals } from "./goals.js";
import { CASES } from "./library/cases.js";
import { PlanWriter } from "./plans.js";
import type { Script } from "./script.js";

/** What is known of a goal, and the name of the proof. One that is pending has none yet. */
interface Fact {
  fate: Fate;
  name: string;
}

interface Settled {
  readonly fate: Exclude<Fate, "diverges">;
  readonly hints: readonly Code[];
}

/** Follows every rule on a goal, since Coq does not know that at most one gives a result. */
function* settle(script: Script, goal: Goal): Generator<Goal, Settled, Fact> {
  const hints: Code[] = [];
  let fate: Settled["fate"] = "wrong";
  for (const clause of script.theory.predicate(goal.judgment).clauses) {
    const run = script.follower.follow(clause, goal);
    const facts: string[] = [];
    let next = run.next("wrong");
    while (!next.done) {
      const fact = yield next.value;
      facts.push(fact.name);
      next = run.next(fact.fate);
    }
    const ending = next.value;
    const { name } = clause.rule;
    if (ending.kind === "diverges") throw new Refusal(`the rule ${name} diverges on a goal of this run`);
    for (const step of ending.tested) {
      if (step.kind === "ask") hints.push(facts.shift() ?? "_");
      else if (ending.kind === "refuted" && step === ending.need) {
        const claim = atom(step.claim, script.valuation(clause, ending.values));
        hints.push(["Cases.Refuted", claim, step.negative ? "(fun H => H eq_refl)" : "ltac:(discriminate)"]);
      } else if (step.kind === "need") hints.push("Cases.Passes");
    }
    if (ending.kind !== "result") continue;
    if (fate !== "wrong" && !allIdentical(fate, ending.outputs))
      throw new Refusal(
        `${name} and another rule give results that are not the very same, and to show that a run goes wrong the export needs each goal to have one result`,
      );
    fate = ending.outputs;
    hints.push("Cases.Agrees");
  }
  return { fate, hints };
}

/** Shows that a goal has no result and does not diverge. Returns the proof, after the lemmas that it needs. */
export function byCases(script: Script, root: Goal): string {
  const { names, meter, theory } = script;
  script.library.add(CASES);
  const goals = new Goals(script, root.judgment);
  script.add("Module Cases := ByCases Goals.", "");
  const plans = new PlanWriter(script, goals).write();
  const known = names.take("by_cases");
  script.add(`Definition ${known} := Cases.known ${plans}.`, "");
  const facts = new GoalMap<Fact>();
  const waiting: { goal: Goal; fact: Fact; search: ReturnType<typeof settle> }[] = [];
  const meet = (goal: Goal): Fact => {
    const met = facts.get(goal);
    if (met) return met;
    meter.step();
    const fact: Fact = { fate: "diverges", name: "" };
    facts.set(goal, fact);
    waiting.push({ goal, fact, search: settle(script, goal) });
    return fact;
  };
  const last = names.take("no_answer");
  let [reply, count] = [meet(root), 0];
  for (let top = waiting.at(-1); top; top = waiting.at(-1)) {
    const next = top.search.next(reply);
    if (!next.done) {
      reply = meet(next.value);
      continue;
    }
    waiting.pop();
    const [{ judgment, inputs }, { fate, hints }] = [top.goal, next.value];
    const answer =
      fate === "wrong" ? "None" : ["Some", goals.answer(judgment, script.inSlots(fate, judgment.outputs))];
    const claim = `${atom(goals.goal(judgment, script.inSlots(inputs, judgment.inputs)))} ${atom(answer)}`;
    reply = Object.assign(top.fact, { fate, name: names.take(`fact${++count}`) });
    if (waiting.length > 0)
      script.add(`Definition ${reply.name} := ${known} ${claim} ${list(hints)} eq_refl.`);
    else script.add(`Definition ${last} := Cases.sound ${plans} ${claim} ${list(hints)} eq_refl.`, "");
  }
  const { judgment } = root;
  const outputs = goals.locals("o", judgment.outputs);
  const trace = theory.predicate(judgment).emits ? goals.locals("tr", [0]) : [];
  const [proof = ""] = goals.locals("H", [0]);
  const gives = trace.length > 0 ? `(ex_intro _ ${trace.join("")} ${proof})` : proof;
  return [
    "",
    `  split; [|exact (proj2 ${last})].`,
    `  intros ${[...outputs, ...trace, proof].join(" ")}.`,
    `  discriminate (proj1 ${last} ${atom(goals.answer(judgment, outputs))} ${gives}).`,
    "",
  ].join("\n");
}
