import type { Finding, Meter, Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { cut, describeFault } from "./describe.js";
import { principalType } from "./infer.js";
import { printType } from "./print.js";
import { proofs } from "./proofs.js";

function analyse(term: Term, meter: Meter): Finding {
  const typing = principalType(term, meter);
  if (!typing.typable)
    return { answer: "no", summary: `none: ${describeFault(typing.fault)}`, fields: { typable: false } };
  const whole = printType(typing.type);
  const type = cut(whole);
  return {
    answer: "yes",
    summary: type,
    fields: { typable: true, type, ...(type !== whole && { truncated: true }) },
  };
}

export const types: Plugin<Term> = {
  name: "types",
  analyses: [
    {
      name: "type",
      description: "the principal type, with recursive types (section 8)",
      guarantees: "safety",
      analyse,
    },
  ],
  proofSystems: [proofs],
};
