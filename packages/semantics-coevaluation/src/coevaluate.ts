import { type Meter, type Notation, type Outcome, withinLimits } from "@coeval/core";
import { alphaEqual, type Term } from "@coeval/syntax";
import { Exploration, Refutation, type Strategy } from "./explore.js";
import { Filling, holesIn, nameHoles, together } from "./holes.js";
import { bySubstitution, type Language } from "./language.js";
import { aim, findWitness, type WitnessStep } from "./witness.js";

export type Coevaluation = { readonly explain: (show: Notation<Term>) => string } & (
  | { readonly answer: "no" | "unknown" }
  | {
      readonly answer: "yes";
      /** Its holes, ?a and so on, may be filled with anything. */
      readonly value: Term;
      /** Whether every value of the term is known to be this one, with its holes filled. */
      readonly general: boolean;
      /** Absent if the answer follows from the term's known outcome. */
      readonly witness?: readonly WitnessStep[];
    }
);

export interface CoevaluateOptions {
  /** Asks about this one value. */
  readonly to?: Term;
  /** The term's outcome. It settles the question for a term that ends, and sizes the search for another. */
  readonly known?: Outcome<Term>;
  /** Builds a derivation even where `known` gives the answer. */
  readonly derive?: boolean;
  readonly language?: Language;
}

const UNROLLINGS = [0, 1, 2];
const SOME_CALLS = 3000;
const MANY_CALLS = 100_000;
/** A search that is cut at this depth gets past an endless premise, and on to the later ones. */
const SHALLOW = 40;

const no = (explain: Coevaluation["explain"]): Coevaluation => ({ answer: "no", explain });

function refuted({ kind, goal, value, inner }: Refutation, language: Language): Coevaluation {
  const [needed = goal, result = value, part = inner] = together(
    [goal, value, inner].map((each) => language.termOf(each)),
    nameHoles,
  );
  return no((show) => {
    if (kind === "free")
      return `Any derivation needs a value for the free variable ${show(needed)}, and no rule gives one.`;
    if (kind === "constant")
      return `Any derivation needs ${show(needed)} to give a function, and it can only give ${show(result)}.`;
    const contains =
      holesIn(result).length > 0
        ? `is ${show(result)}, where ${show(part)} is`
        : "is a closure whose environment holds";
    return `Any derivation needs a value of ${show(needed)}.\nEach such value ${contains} a smaller value of that same goal.\nValues are finite, so there is none.`;
  });
}

function fromOutcome(known: Outcome<Term>, to: Term | undefined): Coevaluation | undefined {
  if (known.verdict === "wrong")
    return no(() => "It goes wrong, and a term that coevaluates either evaluates or diverges.");
  if (known.verdict !== "value") return undefined;
  const explain: Coevaluation["explain"] = (show) =>
    `It evaluates to ${show(known.value)}, and so coevaluates to that alone.`;
  return to && !alphaEqual(to, known.value)
    ? no(explain)
    : { answer: "yes", value: known.value, general: true, explain };
}

function callsFor(known: Outcome<Term> | undefined): number {
  if (known === undefined) return MANY_CALLS;
  if (known.verdict === "value" || known.verdict === "wrong") return Infinity;
  const recurs =
    known.verdict === "diverges" && known.evidence.kind === "recurrence" ? known.evidence.again : 0;
  return SOME_CALLS + 8 * recurs;
}

/** Bounds the values from above, ever more tightly, and seeks a witness from below at each stage. */
function search(
  language: Language,
  goal: Term,
  to: Term | undefined,
  calls: number,
  meter: Meter,
): Coevaluation {
  const found: { value: Term; witness: WitnessStep[] }[] = [];
  const yes = (value: Term, general: boolean, witness: WitnessStep[]): Coevaluation => ({
    answer: "yes",
    value,
    general,
    witness,
    explain: () => {
      if (to) return "A regular derivation gives it.";
      if (!general) return "A regular derivation gives this value. The term may have others.";
      return holesIn(value).length > 0
        ? "Its values are exactly this one with the holes filled in any way."
        : "That is its only value.";
    },
  });
  const strategies: Strategy[] = UNROLLINGS.map((unroll) => ({ unroll, calls }));
  for (let strategy = strategies.shift(); strategy; strategy = strategies.shift()) {
    const exploration = new Exploration(language, strategy, meter);
    const { value } = exploration.sketch(goal);
    const pattern = nameHoles(language.termOf(value));
    if (to && !aim(language, new Filling(), value, to))
      return no((show) => `It can coevaluate only to ${show(pattern)}.`);
    const cut = exploration.gaps.some(({ kind }) => kind === "cut");
    if (cut && strategy.depth === undefined) strategies.splice(0, Infinity, { ...strategy, depth: SHALLOW });
    for (const share of cut ? [true] : [false, true]) {
      const witness = findWitness(language, goal, to, { ...strategy, share }, meter);
      if (witness?.[0]) found.push({ value: nameHoles(language.termOf(witness[0].value)), witness });
      const best = found.find((each) => to || alphaEqual(each.value, pattern));
      if (best) return yes(to ?? best.value, alphaEqual(best.value, pattern), best.witness);
    }
  }
  const [first] = found.toSorted((a, b) => holesIn(b.value).length - holesIn(a.value).length);
  if (first) return yes(first.value, false, first.witness);
  return {
    answer: "unknown",
    explain: () => "No derivation that repeats itself was found, but there may be one that never repeats.",
  };
}

/** a ⇒co v, section 7.1. A `no` covers every derivation, and not only the regular ones. */
export function coevaluate(term: Term, meter: Meter, options: CoevaluateOptions = {}): Coevaluation {
  const { to, known, derive, language = bySubstitution } = options;
  const settled = known && fromOutcome(known, to);
  if (settled && !(derive && settled.answer === "yes")) return settled;
  try {
    return withinLimits(
      () => search(language, language.goalOf(term), to, Math.min(callsFor(known), meter.budget.fuel), meter),
      (limit): Coevaluation => ({ answer: "unknown", explain: () => `The ${limit} limit was reached.` }),
    );
  } catch (thrown) {
    if (thrown instanceof Refutation) return refuted(thrown, language);
    throw thrown;
  }
}
