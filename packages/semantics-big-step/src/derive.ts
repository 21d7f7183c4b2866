import { type Meter, type Recursion, recurse } from "@coeval/core";
import { type Derivation, type Inference, inferenceAt } from "@coeval/inference";
import { type App, substitute, type Term, TermMap } from "@coeval/syntax";
import type { Judgment } from "./rules.js";

/**
 * The derivation of a term's verdict, with one step for each distinct goal. A goal counts as diverging until
 * it is finished, so to meet it again on the way closes a cycle. Throws `LimitReached` if no cycle closes.
 */
export function derive(root: Term, meter: Meter): Derivation<Judgment> {
  const steps: Inference<Judgment>[] = [];
  const places = new TermMap<number>();
  const conclusionAt = (place: number): Judgment => inferenceAt({ steps }, place).conclusion;
  const add = (rule: string, conclusion: Judgment, premises: number[] = []): number =>
    steps.push({ rule, conclusion, premises }) - 1;

  function* application(term: App, place: number): Recursion<Term, number> {
    const premises: number[] = [];
    const conclude = (rule: string, conclusion: Judgment): number => {
      steps[place] = { rule, conclusion, premises };
      return place;
    };
    const premise = (found: number): Judgment => {
      premises.push(found);
      return conclusionAt(found);
    };
    const passUp = ({ is }: Judgment, side: string): number =>
      is === "diverges"
        ? conclude(`evalinf-app-${side}`, { is, term })
        : conclude(`wrong-app-${side}`, { is: "wrong", term });

    const fn = premise(yield term.fn);
    if (fn.is !== "value") return passUp(fn, "l");
    const arg = premise(yield term.arg);
    if (arg.is !== "value") return passUp(arg, "r");
    if (fn.value._tag !== "Fun") {
      premises[0] = add("constant", { is: "constant", term: term.fn }, premises.slice(0, 1));
      return conclude("wrong-app-c", { is: "wrong", term });
    }
    meter.step();
    const body = premise(yield substitute(fn.value.body, arg.value));
    return body.is === "value"
      ? conclude("eval-app", { is: "value", term, value: body.value })
      : passUp(body, "f");
  }

  function goal(term: Term): number | Recursion<Term, number> {
    const known = places.get(term);
    if (known !== undefined) return known;
    places.set(term, steps.length);
    if (term._tag === "App") return application(term, add("", { is: "diverges", term }));
    if (term._tag === "Var") return add("wrong-var", { is: "wrong", term });
    return add(term._tag === "Fun" ? "eval-fun" : "eval-const", { is: "value", term, value: term });
  }

  return { root: recurse<Term, number>(goal, root), steps };
}
