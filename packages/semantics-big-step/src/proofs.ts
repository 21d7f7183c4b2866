import { type Notation, searchForVerdict } from "@coeval/core";
import { type Derivation, derivationSystem, inferenceAt } from "@coeval/inference";
import type { Term } from "@coeval/syntax";
import { match } from "ts-pattern";
import { derive } from "./derive.js";
import { type Judgment, rules } from "./rules.js";

const show =
  (notation: Notation<Term>) =>
  (judgment: Judgment): string =>
    `${notation(judgment.term)} ${match(judgment)
      .with({ is: "value" }, ({ value }) => `⇒ ${notation(value)}`)
      .with({ is: "diverges" }, () => "⇒∞")
      .with({ is: "wrong" }, () => "⇒ ?")
      .with({ is: "constant" }, () => "⇒ λx. b")
      .exhaustive()}`;

function explain(derivation: Derivation<Judgment>, notation: Notation<Term>): string[] {
  const place = derivation.steps.findIndex(
    (step) => "rule" in step && ["wrong-var", "constant"].includes(step.rule),
  );
  if (place < 0) return [];
  const { conclusion } = inferenceAt(derivation, place);
  const why = conclusion.is === "constant" ? "it evaluates to a constant" : "it is a free variable";
  return [
    `The derivation is partial. No rule gives the premise ${show(notation)(conclusion)}, since ${why}.`,
  ];
}

export const proofs = derivationSystem<Term, Judgment>({
  name: "big-step",
  subject: "verdict",
  find: searchForVerdict(derive),
  rules,
  statement: (root) =>
    match(root)
      .with({ is: "value" }, ({ term, value }) => ({ claim: "value", program: term, value }) as const)
      .with({ is: "constant" }, () => "the root must say that a term evaluates, diverges or goes wrong")
      .with({ is: "diverges" }, { is: "wrong" }, ({ is, term }) => ({ claim: is, program: term }))
      .exhaustive(),
  show,
  explain,
  encoder: (refer) => ({
    judgment: (judgment) => ({
      term: refer(judgment.term),
      ...(judgment.is === "value" ? { value: refer(judgment.value) } : { is: judgment.is }),
    }),
  }),
  decoder: async () => (await import("./saved.js")).decoder,
});
