import type { Outcome } from "@coeval/core";
import { type Bench, compare, decide, decode, describeOutcome, type Failure } from "@coeval/driver";
import { describeAgreement, describeTraces, hintOf, summariseOutcome } from "@coeval/driver/internal";
import { compute, leastDepth } from "@coeval/semantics-denotational";
import { ReadError, type Term } from "@coeval/syntax";
import type { Answer, Questions, Subject } from "../protocol.js";
import { Context, remembered } from "./context.js";
import { proofQuestions } from "./proofs.js";
import { stepQuestions } from "./steps.js";

const MOST_TERMS = 500;
const WIDTHS = { title: 60, row: 120, value: 3000 };

/** Nobody asked for the numeral, so it must not hold up the verdict. */
const DECODING = { fuel: 100_000, timeout: 0.2 };

function numeralOf(value: Term, context: Context): number | undefined {
  // The identity acts as the numeral 1, but is seldom meant as it.
  if (value.height <= 2) return undefined;
  const decoded = context.perform(decode(value, "church"), DECODING);
  return typeof decoded === "number" ? decoded : undefined;
}

export function questionsOn(bench: Bench, subject: Subject): Questions {
  const context = remembered<void, Context>(() => new Context(bench, subject));
  const answerOf = (
    outcome: Outcome<Term> | Failure,
    by: string,
    width: number,
    describe = describeOutcome,
  ): Answer => {
    if (outcome.verdict === "error") return { verdict: "error", detail: outcome.message, by };
    const detail = describe(outcome, (term, maxLength = width) => context().show(term, { maxLength }));
    return { verdict: outcome.verdict, detail, steps: "steps" in outcome ? outcome.steps : undefined, by };
  };
  return {
    read() {
      try {
        return {
          terms: context()
            .terms.slice(0, MOST_TERMS)
            .map((term) => context().show(term, { maxLength: WIDTHS.title })),
        };
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        const { offset, line, column } = error.location;
        return { terms: [], problem: { message: error.problem, offset, line, column } };
      }
    },
    verdict() {
      const { term, scope } = context();
      const { outcome, by, prover } = context().perform(decide(term));
      return {
        ...answerOf(outcome, `the ${by} ${prover ? "prover" : "semantics"}`, WIDTHS.value),
        hint: hintOf(outcome, term, scope)?.replace("--prelude", "the prelude"),
        numeral: outcome.verdict === "value" ? numeralOf(outcome.value, context()) : undefined,
      };
    },
    comparison() {
      const comparison = context().perform(compare(context().term));
      const { agree, results, analyses, traces, decision } = comparison;
      const findings = analyses.map(
        ({ name, finding }) =>
          [name, "message" in finding ? finding.message : finding.summary.replaceAll("\\", "λ")] as const,
      );
      return {
        agree,
        agreement: describeAgreement(comparison),
        results: results.map(({ semantics, outcome }) =>
          answerOf(outcome, semantics, WIDTHS.row, (each, show) => summariseOutcome(each, show, decision)),
        ),
        findings: traces ? [...findings, ["traces", describeTraces(traces)]] : findings,
      };
    },
    leastDepth: () => leastDepth(context().term, context().meter().fork({ fuel: 200_000 })),
    atDepth: (depth) =>
      answerOf(compute(depth, context().term, context().meter()), "denotational", WIDTHS.value),
    proofSystems: () => bench.registry.all("proofSystems").map(({ name }) => name),
    ...proofQuestions(context),
    ...stepQuestions(context),
  };
}
