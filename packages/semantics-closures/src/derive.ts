import { type Meter, type Recursion, recurse } from "@coeval/core";
import { type Derivation, type Inference, inferenceAt } from "@coeval/inference";
import {
  type App,
  apply,
  type Closure,
  closure,
  extend,
  type Fun,
  lookup,
  type Term,
  TermMap,
} from "@coeval/syntax";
import type { Judgment } from "./rules.js";
import { type Goal, termOf, type Value } from "./value.js";

/** Code taller than this is compared only from its second call on: a long chain of `let`s never has one. */
const TALL = 200;

/** The derivation of a term's verdict. A call that is met again before it returns closes a cycle. */
export function derive(root: Term, meter: Meter): Derivation<Judgment> {
  const steps: Inference<Judgment>[] = [];
  const unfinished = new TermMap<number | undefined>();
  const called = new Set<Fun>();
  const add = (rule: string, conclusion: Judgment, premises: number[] = []): number =>
    steps.push({ rule, conclusion, premises }) - 1;

  function* call(fn: Closure<Fun>, arg: Value): Generator<Goal, number, number> {
    const key =
      fn.code.height < TALL || called.has(fn.code)
        ? apply(fn.code, termOf(fn, meter), termOf(arg, meter))
        : undefined;
    called.add(fn.code);
    const earlier = key && unfinished.get(key);
    if (earlier !== undefined) return earlier;
    meter.step();
    if (key) unfinished.set(key, steps.length);
    const place = yield { env: extend(arg, fn.env), term: fn.code.body };
    if (key) unfinished.set(key, undefined);
    return place;
  }

  function* application(goal: Goal, term: App): Recursion<Goal, number> {
    const { env } = goal;
    const premises: number[] = [];
    // Until it is finished, a goal counts as diverging.
    const place = add("", { ...goal, is: "diverges" });
    const finish = (rule: string, conclusion: Judgment): number => {
      steps[place] = { rule, conclusion, premises };
      return place;
    };
    const above = (found: number): Judgment => {
      premises.push(found);
      return inferenceAt({ steps }, found).conclusion;
    };
    const inherit = ({ is }: Judgment, side: string): number =>
      is === "diverges"
        ? finish(`evalinf-app-${side}`, { ...goal, is })
        : finish(`wrong-app-${side}`, { ...goal, is: "wrong" });

    const fn = above(yield { env, term: term.fn });
    if (fn.is !== "value") return inherit(fn, "l");
    const arg = above(yield { env, term: term.arg });
    if (arg.is !== "value") return inherit(arg, "r");
    if (fn.value._tag === "Const") {
      premises[0] = add("constant", { env, term: term.fn, is: "constant" }, premises.slice(0, 1));
      return finish("wrong-app-c", { ...goal, is: "wrong" });
    }
    const body = above(yield* call(fn.value, arg.value));
    return body.is === "value"
      ? finish("eval-app", { ...goal, is: "value", value: body.value })
      : inherit(body, "f");
  }

  function visit(goal: Goal): number | Recursion<Goal, number> {
    const { env, term } = goal;
    if (term._tag === "App") return application(goal, term);
    const value =
      term._tag === "Var" ? lookup(env, term.index) : term._tag === "Fun" ? closure(term, env) : term;
    return value
      ? add(`eval-${term._tag.toLowerCase()}`, { ...goal, is: "value", value })
      : add("wrong-var", { ...goal, is: "wrong" });
  }

  return { root: recurse<Goal, number>(visit, { env: undefined, term: root }), steps };
}
