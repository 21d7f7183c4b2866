import { type Exhibit, Meter, Refusal, withinLimits } from "@coeval/core";
import type { Derivation } from "@coeval/inference";
import type { Certificate, ParametricCertificate } from "@coeval/prover-flow";
import { derive, type Judgment, run } from "@coeval/semantics-big-step";
import type { Reduction } from "@coeval/semantics-small-step";
import { freeNames, size, type Term } from "@coeval/syntax";
import type { Argument } from "./argument.js";
import { byRunning } from "./by-computation.js";
import { byDerivation } from "./by-derivation.js";
import { byFlow, byParametricFlow } from "./by-flow.js";
import { LANGUAGE } from "./library/language.js";
import { TermWriter } from "./terms.js";

/** A derivation of up to this many calls is spelt out. A longer one is too, if it is the only way. */
const CALLS = { readable: 30, checkable: 1000 };
/** Coq computes on terms as trees, without their sharing. */
const LARGEST_TREE = 10_000_000;

const tooLarge = (what: string): Refusal =>
  new Refusal(`${what} has over ${LARGEST_TREE} nodes as a tree, which is too large for Coq to check`);

/** The derivation, if it is short, and if the bodies in which Coq must substitute are small. */
function shortDerivation(term: Term, fuel: number): Derivation<Judgment> | undefined {
  if (term.height > 8 * fuel) return undefined;
  const derivation = withinLimits(
    () => derive(term, new Meter({ fuel })),
    () => undefined,
  );
  if (derivation === undefined || derivation.steps.length > 8 * fuel) return undefined;
  const called = derivation.steps.flatMap((step) => {
    const fn =
      "premises" in step && step.premises.length === 3 ? derivation.steps[step.premises[0] ?? 0] : undefined;
    return fn && "conclusion" in fn && fn.conclusion.is === "value" ? [fn.conclusion.value] : [];
  });
  return called.reduce((sum, fn) => sum + size(fn), 0) <= LARGEST_TREE ? derivation : undefined;
}

/** The terms that the interpreter must read back. */
function compared(reduction: Reduction): Term[] {
  if (reduction.is !== "diverges")
    return reduction.is === "value" ? [reduction.term, reduction.value] : [reduction.term];
  const outcome = run(reduction.term, new Meter());
  return outcome.verdict === "diverges" && outcome.evidence.kind === "recurrence"
    ? [reduction.term, outcome.evidence.call]
    : [reduction.term];
}

function argumentFor({ system, data }: Exhibit<Term>["proof"]): Argument {
  // `systems` admits these three alone, and a proof's data is of the system that it names.
  if (system === "flow" || system === "parametric-flow") {
    if (size((data as Certificate | ParametricCertificate).term) > LARGEST_TREE) throw tooLarge("the term");
    return system === "flow" ? byFlow(data as Certificate) : byParametricFlow(data as ParametricCertificate);
  }
  const reduction = data as Reduction;
  const readable = shortDerivation(reduction.term, CALLS.readable);
  if (readable) return byDerivation(readable);
  if (compared(reduction).every((term) => size(term) <= LARGEST_TREE)) return byRunning(reduction);
  const checkable = shortDerivation(reduction.term, CALLS.checkable);
  if (checkable) return byDerivation(checkable);
  throw tooLarge("a term of the run");
}

/** One self-contained file for Coq 8.16. */
export function renderCoq({ proof, statement, title, definitions }: Exhibit<Term>): string {
  if (statement.claim === "other") throw new Refusal("only a verdict can be written in Coq");
  const { program } = statement;
  const [free] = freeNames(program);
  if (free !== undefined) throw new Refusal(`a Coq proof needs a closed term, and ${free} is free`);
  const value = statement.claim === "value" ? [statement.value] : [];
  const argument = argumentFor(proof);
  const writer = new TermWriter([program, ...value, ...argument.terms], definitions);
  const subjects = [
    `Definition program : term := ${writer.write(program)}.`,
    ...value.map((term) => `Definition value_of_program : term := ${writer.write(term)}.`),
  ];
  const script = argument.script((term) => writer.write(term));
  const theorem = {
    value: "program_evaluates : eval program value_of_program",
    diverges: "program_diverges : evalinf program",
    wrong: "program_goes_wrong : (forall v, ~ eval program v) /\\ ~ evalinf program",
  }[statement.claim];
  return [
    // A star could end the comment, and a quote would start a string inside it.
    `(* ${title.replace(/[*"]/g, "?")}\n\n   Written by Coeval, after Leroy and Grall, Coinductive big-step operational semantics.\n   Check it with coqc. *)\n`,
    LANGUAGE,
    ...argument.library,
    "(** * The term *)\n",
    `${[...writer.definitions, ...subjects].join("\n")}\n`,
    ...script.lemmas.map((lemma) => `${lemma}\n`),
    `Theorem ${theorem}.\nProof. ${script.proof} Qed.\n`,
  ].join("\n");
}
