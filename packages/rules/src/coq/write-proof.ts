import { type Exhibit, Meter, Refusal, withinLimits } from "@coeval/core";
import { type Derivation, inferenceAt } from "@coeval/inference";
import { derive } from "../engine/derive.js";
import type { Certificate } from "../invariant/certificate.js";
import { invariantSystemOf } from "../invariant/name.js";
import type { Judgment } from "../model/definition.js";
import type { Phrase } from "../plugin/phrase.js";
import type { Claim } from "../proof/claim.js";
import { verdictOf } from "../proof/statement.js";
import type { Goal } from "../terms/goal.js";
import { item, type Term } from "../terms/term.js";
import { byCases } from "./by-cases.js";
import { DerivationWriter } from "./by-derivation.js";
import { byInvariant } from "./by-invariant.js";
import { bare, type Code, call } from "./code.js";
import { inComment } from "./quoting.js";
import { Script } from "./script.js";
import type { Theory } from "./theory.js";
import { writeTheory } from "./write-theory.js";

const MOST_GOALS = 100_000;

/** A checked proof says this of a program, under the semantics or the analysis that `judgment` stands for. */
interface Subject {
  readonly judgment: Judgment;
  readonly program: Term;
  readonly fate: Claim["fate"];
  readonly certificate?: Certificate;
}

function subjectOf({ definition, entries }: Theory, { system, data }: Exhibit<Phrase>["proof"]): Subject {
  for (const [entry, judgment] of entries) {
    if (entry.name === system) {
      const { conclusion } = inferenceAt(data as Derivation<Claim>, (data as Derivation<Claim>).root); // As its system says.
      const verdict = verdictOf(definition, entry, conclusion);
      if (typeof verdict !== "string") return { judgment, ...verdict };
    } else if (system === invariantSystemOf(definition)) {
      const certificate = data as Certificate; // As its system says.
      if (certificate.semantics === entry)
        return { judgment, program: certificate.program, fate: "diverges", certificate };
    }
  }
  throw new Refusal(`a proof by ${system} cannot be written in Coq`);
}

/** Defines a term that the theorem is about. */
function define(script: Script, hint: string, code: Code, type: Code): string {
  const name = script.names.take(hint);
  script.add(`Definition ${name} : ${bare(type)} := ${bare(code)}.`);
  return name;
}

function prove(script: Script, { judgment, program, fate, certificate }: Subject): void {
  const { theory, names, terms } = script;
  const { name, diverges, goesWrong, emits } = theory.predicate(judgment);
  const defineAll = (hint: string, all: readonly Term[], slots: Judgment["inputs"]): string[] =>
    script.inSlots(all, slots).map((code, place) => {
      const { code: type } = theory.types.of(item(slots, place).sort);
      return define(script, all.length > 1 ? `${hint}${place + 1}` : hint, code, type);
    });
  const theorem = (hint: string, claim: Code, proof: string): void =>
    script.add(`Theorem ${names.take(hint)} : ${bare(claim)}.`, `Proof.${proof}Qed.`);
  const goal: Goal = { judgment, inputs: [program] };
  const subject = defineAll("program", goal.inputs, judgment.inputs);
  if (certificate || fate === "wrong") {
    script.add("", "(** * The proof *)", "");
    if (certificate)
      theorem("program_diverges", call(diverges, ...subject), byInvariant(script, certificate, judgment));
    else theorem("program_goes_wrong", call(goesWrong, ...subject), byCases(script, goal));
    return;
  }
  // Coq tells bound names apart, and a checked derivation need not. So the theorem has the names that a run gives.
  const { steps } = derive(goal, theory.definition.grammar, script.meter);
  const given = item(steps, 0).conclusion.fate;
  if (given === "wrong" || (given === "diverges") !== (fate === "diverges"))
    throw new Refusal("the rules disagree on this program, so its proof cannot be written in Coq");
  const result = given === "diverges" ? [] : defineAll("result", given, judgment.outputs);
  script.add("", "(** * The proof *)", "");
  if (theory.events.type)
    script.add(
      "(* Coq is to unfold the name of a trace before it joins two. *)",
      "Local Strategy 1 [Datatypes.app].",
      "",
    );
  const writer = new DerivationWriter(script, steps);
  const proof = ` exact ${writer.write()}. `;
  if (given === "diverges") {
    theorem("program_diverges", call(diverges, ...subject), proof);
    return;
  }
  const type = theory.traceType;
  const events = emits ? [define(script, "events", terms.list(writer.events(), type), type)] : [];
  theorem("program_evaluates", call(name, ...subject, ...result, ...events), proof);
}

/** One self-contained file, which ends in the theorem. Throws `Refusal`. */
export function writeProof(theory: Theory, { proof, title }: Exhibit<Phrase>): string {
  const script = new Script(theory, new Meter({ fuel: MOST_GOALS, timeout: Infinity }));
  const subject = subjectOf(theory, proof);
  withinLimits(
    () => prove(script, subject),
    (limit) => {
      throw new Refusal(
        limit === "fuel"
          ? `the run has over ${MOST_GOALS} distinct goals, which is too many for Coq to check`
          : `the ${limit} limit was reached while the proof was being written in Coq`,
      );
    },
  );
  const paragraphs = [
    `(* ${inComment(title)}\n\n   Written by Coeval, from the rules of the language ${inComment(theory.definition.name)}.\n   Check it with coqc. *)`,
    ...writeTheory(theory, [subject.judgment], script.library),
    "(** * The program *)",
    script.text,
  ];
  return `${paragraphs.join("\n\n")}\n`;
}
