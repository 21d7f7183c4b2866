import type { DrawnStep, Presentation } from "@coeval/core";
import { type Derivation, inferenceAt } from "@coeval/inference";
import type { Term } from "@coeval/syntax";
import type { Names } from "./names.js";
import { fixedPointOf, knotOf, recursionOf } from "./recursion.js";

/** What the judgments of evaluation, divergence and coevaluation share. */
interface Judgment {
  readonly term: Term;
  readonly value?: Term;
}

const FOLDABLE = ["big-step", "coevaluation"];

type Fold = { readonly as: "let" | "rec"; readonly premises: readonly number[] };

/** The premises that stay when the step at `place` takes in those that only bind a name or unfold a `let rec`. */
function foldAt(derivation: Derivation<Judgment>, place: number, names: Names): Fold | undefined {
  const {
    conclusion: { term },
    premises,
  } = inferenceAt(derivation, place);
  const isUnfolding = (each: Term): boolean => {
    const functional = fixedPointOf(each);
    const knot = functional && recursionOf(functional)?.knot;
    return knot !== undefined && names.isRecursive(knot);
  };
  if (term._tag !== "App") return undefined;
  if (isUnfolding(term)) return { as: "rec", premises: [] };
  const form = names.letOf(term);
  if (form) return { as: "let", premises: premises.slice(form.recursive && isUnfolding(term.arg) ? 2 : 1) };
  const [fn, arg, body] = premises;
  if (fn === undefined || arg === undefined || body === undefined) return undefined;
  const called = inferenceAt(derivation, fn).conclusion;
  if (!called.value || !knotOf(called.value) || !names.isRecursive(called.value)) return undefined;
  // The knot's body is W W v, whose own last premise is the body of the user's function.
  return {
    as: "rec",
    premises: [
      ...(term.fn._tag === "Fun" ? [] : [fn]),
      arg,
      ...inferenceAt(derivation, body).premises.slice(2),
    ],
  };
}

const MEANINGS: Record<Fold["as"], string> = {
  let: "A let step binds a name. It stands for the application that let means.",
  rec: "A rec step unfolds a recursive function. It stands for the steps of the fixed point.",
};

export interface PresentationOptions {
  /** Takes each `let`, and each unfolding of a `let rec`, as one step of a derivation. The default is true. */
  readonly fold?: boolean;
  /** Puts the program's definitions in the legend too. */
  readonly definitions?: boolean;
}

const TERM_WIDTH = 160;

/** Proofs with the program's names, and a legend of those that were drawn. */
export const presentation = (
  names: Names,
  { fold = true, definitions }: PresentationOptions = {},
): Presentation<Term> => ({
  notation: names.notation(TERM_WIDTH),
  redraw(drawing, { system, data }) {
    const { tree } = drawing;
    const used = new Set<Fold["as"]>();
    const legend = (): string[] => [...names.legend({ definitions }), ...[...used].map((as) => MEANINGS[as])];
    if (!fold || !tree || !FOLDABLE.includes(system)) return { ...drawing, legend };
    // The name of a proof system says what its data is.
    const derivation = data as Derivation<Judgment>;
    const step = (place: number): DrawnStep => {
      const drawn = tree.step(place);
      const folded = drawn.line === "missing" ? undefined : foldAt(derivation, place, names);
      if (folded === undefined) return drawn;
      used.add(folded.as);
      return {
        ...drawn,
        rule: drawn.rule.replace(/-.*/, `-${folded.as}`),
        premises: folded.premises,
      };
    };
    return { ...drawing, tree: { ...tree, step }, legend };
  },
});
