import {
  Meter,
  type Notation,
  type Outcome,
  type ProofSystem,
  type Search,
  type Statement,
  searchForVerdict,
  withinLimits,
} from "@coeval/core";
import { type Derivation, derivationSystem, inferenceAt } from "@coeval/inference";
import { derive } from "../engine/derive.js";
import { type Engine, together } from "../engine/engine.js";
import type { Entry } from "../model/definition.js";
import type { Claim } from "../proof/claim.js";
import { schemasOf } from "../proof/rules.js";
import { verdictOf } from "../proof/statement.js";
import type { Term } from "../terms/term.js";
import { fateTerm } from "../text/rule-text.js";
import type { Syntax } from "../text/syntax.js";
import { startOf } from "./entry.js";
import type { Phrase } from "./phrase.js";
import { Runner } from "./semantics.js";

type Proof = Derivation<Claim>;

/** A judgment has several terms, so it gets more room than one. */
const WIDTH = 240;
/** What a drawing may spend to say why a program goes wrong. */
const EXPLAINING = { timeout: 5 };

/** The derivations of one semantics, or of one analysis. */
export function proofSystemOf(
  engine: Engine,
  syntax: Syntax,
  entry: Entry,
  subject: "verdict" | "property",
): ProofSystem<Phrase, Proof> {
  const { definition } = engine;
  const runner = new Runner(engine, syntax, entry);
  const derivationOf = ({ term }: Phrase, meter: Meter): Proof =>
    derive(startOf(definition, entry, term, meter).goal, definition.grammar, meter);
  const showClaim = (notation: Notation<Phrase>, claim: Claim): string =>
    notation({ term: fateTerm(claim, claim.fate) }, WIDTH);

  // Its own run comes first. That finds rules that disagree, which a derivation would pass over.
  const findVerdict = (program: Phrase, meter: Meter, outcome: () => Outcome<Phrase>): Search<Proof> => {
    const known = outcome();
    // No goal was seen to recur, and a prover has a proof of its own.
    if (known.verdict === "diverges" && known.evidence.kind === "argument" && known.evidence.proof)
      return {
        found: false,
        answer: "unknown",
        why: "no goal was seen to recur, so no finite graph of rules was found",
      };
    const isFirst = entry === definition.semantics[0];
    const ends = known.verdict !== "diverges" || known.evidence.kind === "recurrence";
    return searchForVerdict(derivationOf)(program, meter, () =>
      isFirst || !ends ? known : runner.run(program, meter.fork()),
    );
  };
  const findProperty = (program: Phrase, meter: Meter): Search<Proof> => {
    const { answer, summary } = runner.analysis.analyse(program, meter.fork(), {
      verdict: "unknown",
      reason: "fuel",
    });
    if (answer !== "yes") return { found: false, answer, why: summary };
    return withinLimits(
      (): Search<Proof> => ({ found: true, data: derivationOf(program, meter) }),
      (limit): Search<Proof> => ({
        found: false,
        answer: "unknown",
        why: `the derivation outgrew the ${limit} limit`,
      }),
    );
  };

  function explain(proof: Proof, notation: Notation<Phrase>): string[] {
    const verdict = verdictOf(definition, entry, inferenceAt(proof, proof.root).conclusion);
    if (typeof verdict === "string" || verdict.fate !== "wrong") return [];
    const outcome = runner.run({ term: verdict.program }, new Meter(EXPLAINING));
    const why =
      outcome.verdict === "wrong"
        ? [
            `It is stuck, since ${outcome.cause}: ${notation(outcome.stuck)}`,
            ...(outcome.explain?.(notation) ?? []),
          ]
        : [];
    return [
      ...why,
      "✗ marks a goal on which each rule that matches it fails. Above it stand the goals that they ask for.",
    ];
  }

  return derivationSystem<Phrase, Claim>({
    name: entry.name,
    subject,
    find: subject === "verdict" ? findVerdict : findProperty,
    rules: (meter) => schemasOf(definition, meter),
    statement(root, meter): Statement<Phrase> | string {
      const verdict = verdictOf(definition, entry, root, meter);
      if (typeof verdict === "string") return verdict;
      const { fate } = verdict;
      const program = { term: verdict.program };
      if (subject === "verdict")
        return typeof fate === "string"
          ? { claim: fate, program }
          : { claim: "value", program, value: { term: together(fate) } };
      if (typeof fate === "string") return `the root must give a result of ${entry.name}`;
      return { claim: "other", describe: (notation) => notation({ term: fateTerm(root, root.fate) }) };
    },
    show: (notation) => (claim) => showClaim(notation, claim),
    explain,
    encoder(refer) {
      const all = (terms: readonly Term[]): (string | number)[] => terms.map((term) => refer({ term }));
      return {
        judgment: ({ judgment, inputs, fate }) => ({
          judgment: judgment.id,
          inputs: all(inputs),
          ...(typeof fate === "string" ? { is: fate } : { outputs: all(fate) }),
        }),
      };
    },
    decoder: async () => (await import("./saved.js")).decoderOf(definition),
  });
}
