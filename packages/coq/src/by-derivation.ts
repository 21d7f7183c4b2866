import { type Derivation, type Inference, inferenceAt } from "@coeval/inference";
import type { Judgment } from "@coeval/semantics-big-step";
import type { Term } from "@coeval/syntax";
import { match } from "ts-pattern";
import type { Argument } from "./argument.js";
import { PREMISES } from "./library/premises.js";

/** The metavariables of a step's rule, in the order of the Coq constructor. */
function instanceOf(
  derivation: Derivation<Judgment>,
  { rule, conclusion, premises }: Inference<Judgment>,
): Term[] {
  const { term } = conclusion;
  if (term._tag !== "App") return term._tag === "Fun" ? [term.body] : [];
  const values = premises.flatMap((place) => {
    const premise = inferenceAt(derivation, place).conclusion;
    return premise.is === "value" ? [premise.value] : [];
  });
  const [fn, ...rest] = values;
  const called = (rule === "eval-app" || rule.endsWith("-f")) && fn?._tag === "Fun";
  return [term.fn, term.arg, ...(called ? [fn.body, ...rest] : values)];
}

/** The steps with each after its premises, and the cycle if there is one. Its steps are left out of `order`. */
function arrange(derivation: Derivation<Judgment>): { order: number[]; cycle: number[] } {
  const spine: number[] = [];
  let place: number | undefined = derivation.root;
  while (
    place !== undefined &&
    !spine.includes(place) &&
    inferenceAt(derivation, place).conclusion.is === "diverges"
  ) {
    spine.push(place);
    place = inferenceAt(derivation, place).premises.at(-1);
  }
  const cycle = spine.slice(spine.indexOf(place ?? derivation.root));
  const order: number[] = [];
  const entered = new Set<number>();
  const pending = [derivation.root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next < 0) order.push(~next);
    else if (!entered.has(next)) {
      entered.add(next);
      pending.push(~next, ...inferenceAt(derivation, next).premises.toReversed());
    }
  }
  return { order: order.filter((step) => !cycle.slice(1).includes(step)), cycle };
}

/** A lemma for each step of a big-step derivation, and one `cofix` for its cycle. */
export function byDerivation(derivation: Derivation<Judgment>): Argument {
  const steps = derivation.steps.map((_, place) => inferenceAt(derivation, place));
  const { order, cycle } = arrange(derivation);
  const stated = order.map((place) => inferenceAt(derivation, place).conclusion);
  return {
    library: stated.some(({ is }) => is === "wrong") ? [PREMISES] : [],
    terms: [
      ...stated.flatMap((judgment) =>
        judgment.is === "value" ? [judgment.term, judgment.value] : [judgment.term],
      ),
      ...steps.flatMap((step) => instanceOf(derivation, step)),
    ],
    script(write) {
      const statement = (judgment: Judgment): string =>
        match(judgment)
          .with({ is: "value" }, ({ term, value }) => `eval ${write(term)} ${write(value)}`)
          .with({ is: "constant" }, ({ term }) => `exists c, eval ${write(term)} (Const c)`)
          .with({ is: "diverges" }, ({ term }) => `evalinf ${write(term)}`)
          .with({ is: "wrong" }, ({ term }) => `goes_wrong ${write(term)}`)
          .exhaustive();
      const application = (place: number, last?: string): string => {
        const step = inferenceAt(derivation, place);
        const terms = instanceOf(derivation, step).map(write);
        const proofs = step.premises.map((premise) => `step${premise}`);
        const final = last ?? proofs.at(-1);
        return match(step.rule)
          .with("eval-const", () => "eval_const _")
          .with("constant", () => `ex_intro _ _ ${final}`)
          .with("wrong-app-c", () => `constant_wrong ${terms.join(" ")} ${proofs.join(" ")}`)
          .when(
            (rule) => rule.startsWith("wrong"),
            (rule) =>
              `premise_wrong _ _ (${[`premise_${rule.at(-1)}`, ...terms, ...proofs.slice(0, -1)].join(" ")}) ${final}`,
          )
          .otherwise((rule) =>
            [rule.replaceAll("-", "_"), ...terms, ...proofs.slice(0, -1), final ?? ""].join(" ").trimEnd(),
          );
      };
      const lemmas = order.map((place) => {
        const loop = `\n  cofix loop.\n${cycle.map((step) => `  refine (${application(step, "_")}).\n`).join("")}  exact loop.\n`;
        const proof = place === cycle[0] ? loop : ` exact (${application(place)}). `;
        return `Lemma step${place} : ${statement(inferenceAt(derivation, place).conclusion)}.\nProof.${proof}Qed.`;
      });
      return { lemmas, proof: `exact step${derivation.root}.` };
    },
  };
}
