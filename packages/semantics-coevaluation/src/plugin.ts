import type { Finding, Meter, Outcome, Plugin } from "@coeval/core";
import { printTerm, type Term } from "@coeval/syntax";
import { coevaluate } from "./coevaluate.js";
import { proofs } from "./proofs.js";

const SUMMARY_LENGTH = 1000;

function analyse(term: Term, meter: Meter, known: Outcome<Term>): Finding {
  const result = coevaluate(term, meter, { known });
  const { answer } = result;
  if (result.answer !== "yes")
    return { answer, summary: answer === "no" ? "to nothing" : "unknown", fields: { coevaluates: answer } };
  const { text, truncated } = printTerm(result.value, { maxLength: SUMMARY_LENGTH });
  return {
    answer,
    summary: `to ${text}${text.includes("?") ? ", with anything for a hole" : ""}`,
    fields: { coevaluates: answer, value: text, ...(truncated && { truncated }) },
  };
}

export const coevaluation: Plugin<Term> = {
  name: "coevaluation",
  analyses: [
    {
      name: "coevaluation",
      description: "the evaluation rules read coinductively (section 7)",
      guarantees: "safety",
      analyse,
    },
  ],
  proofSystems: [proofs],
};
