import { type Meter, type Notation, type Statement, searchForVerdict } from "@coeval/core";
import { type Calculus, type Derivation, derivationSystem } from "@coeval/inference";
import { searchForWitness } from "@coeval/semantics-coevaluation";
import type { Term } from "@coeval/syntax";
import { derive } from "./derive.js";
import { encoder } from "./encode.js";
import { WithEnvironments } from "./language.js";
import { coevaluationRules, type Judgment, rules } from "./rules.js";
import { show } from "./show.js";
import { termOf } from "./value.js";

const NOT_A_ROOT = "the root must give the result of a term in the empty environment";

const saving: Pick<Calculus<Term, Judgment>, "encoder" | "decoder"> = {
  encoder,
  decoder: async () => (await import("./saved.js")).decoder,
};

function verdictOf(root: Judgment, meter: Meter): Statement<Term> | string {
  const program = root.term;
  if (root.env !== undefined || root.is === "constant") return NOT_A_ROOT;
  return root.is === "value"
    ? { claim: "value", program, value: termOf(root.value, meter) }
    : { claim: root.is, program };
}

function explain({ steps }: Derivation<Judgment>, notation: Notation<Term>): string[] {
  const missing = steps.find((step) => "rule" in step && ["wrong-var", "constant"].includes(step.rule));
  if (missing && "conclusion" in missing)
    return [
      `The derivation is partial. No rule gives the premise ${show(notation, "⇒")(missing.conclusion)}.`,
    ];
  const cyclic = steps.some((step) => "rule" in step && step.rule.startsWith("evalinf"));
  return cyclic ? ["A reference back is up to bindings that the code does not use."] : [];
}

export const proofs = derivationSystem<Term, Judgment>({
  name: "closures",
  subject: "verdict",
  find: searchForVerdict(derive),
  rules,
  statement: verdictOf,
  show: (notation) => show(notation, "⇒"),
  explain,
  ...saving,
});

export const coevaluationProofs = derivationSystem<Term, Judgment>({
  name: "closures-coevaluation",
  subject: "property",
  find(term, meter, outcome) {
    const language = new WithEnvironments();
    return searchForWitness(term, meter, outcome(), language, (witness) => language.derivationOf(witness));
  },
  rules: coevaluationRules,
  statement(root, meter) {
    if (root.env !== undefined || root.is !== "value") return NOT_A_ROOT;
    const value = termOf(root.value, meter);
    return {
      claim: "other",
      describe: (notation) =>
        `${notation(root.term)} coevaluates to a value that stands for ${notation(value)}`,
    };
  },
  show: (notation) => show(notation, "⇒co"),
  ...saving,
});
