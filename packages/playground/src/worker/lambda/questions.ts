import { compute, leastDepth } from "@coeval/semantics-denotational";
import { describeOutcome, meterOf } from "@coeval/workbench";
import type { Progress, Questions, Subject } from "../../protocol.js";
import { questionsOn } from "../questions.js";
import { remembered } from "../remembered.js";
import { machineQuestions } from "./machine.js";
import type { LambdaSession } from "./session.js";
import { traceQuestions } from "./trace.js";

const DEPTH_FUEL = 200_000;
const VALUE_WIDTH = 3000;

/** The questions of every language, and those that only the λ-calculus has. */
export function lambdaQuestions(
  session: LambdaSession,
  subject: Subject,
  report: (progress: Progress) => void,
): Questions {
  const { bench } = session;
  const chosen = remembered(() => session.read(subject.text, subject).choose(subject.term));
  return {
    ...questionsOn(() => session, subject, report),
    ...traceQuestions(bench, chosen),
    ...machineQuestions(bench, () => chosen().term),
    leastDepth: () => leastDepth(chosen().term, meterOf(bench, { fuel: DEPTH_FUEL })),
    atDepth(depth) {
      const outcome = compute(depth, chosen().term, meterOf(bench));
      const detail = describeOutcome(outcome, chosen().names().notation(VALUE_WIDTH));
      return { verdict: outcome.verdict, detail, by: "denotational" };
    },
  };
}
