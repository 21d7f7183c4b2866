import type { Law, Trial } from "@coeval/core";
import { inferenceAt } from "@coeval/inference";
import {
  compile,
  initialState,
  leftApplicationHeight,
  type MachineValue,
  printCode,
  type State,
  states,
} from "@coeval/machine";
import { type ClosureValue, run as closures, coevaluate, derive } from "@coeval/semantics-closures";
import { constant, type Environment, extend, type Term } from "@coeval/syntax";
import { take } from "@coeval/trace";
import { claim, given, law, PREFIX, type Result } from "./law.js";

/** Enough for the fuel of a trial: a β-step is a few transitions for each node of a body. */
const TRANSITIONS = 50_000;

/** Some code C, stack S and environment that the term's code must leave alone. */
const REST = compile(constant(7));
const STACK = { top: constant(8), below: undefined };
const ENV = extend<MachineValue>(constant(9), undefined);

/** Whether a machine value is ⟦v⟧. The machine's environments also hold `ENV`, at their far end. */
function corresponds(
  source: ClosureValue,
  target: MachineValue,
  seen = new Map<ClosureValue, MachineValue>(),
): boolean {
  if (source._tag === "Const" || target._tag === "Const")
    return source._tag === "Const" && target._tag === "Const" && source.value === target.value;
  if (seen.get(source) === target) return true;
  seen.set(source, target);
  const envs = (e: Environment<ClosureValue>, E: Environment<MachineValue>): boolean =>
    e === undefined
      ? E === ENV
      : E !== undefined && corresponds(e.value, E.value, seen) && envs(e.rest, E.rest);
  return (
    printCode(compile(source.code)).text === printCode({ first: target.code, rest: undefined }).text &&
    envs(source.env, target.env)
  );
}

/** The state in which ⟦a⟧, C has come to C, or stopped; or nothing if it is still going. */
function finish(a: Term, limit: number): State | undefined {
  let [count, last]: [number, State | undefined] = [0, undefined];
  for (const state of states({ code: compile(a, { rest: REST }), stack: STACK, env: ENV })) {
    if (++count > limit) return undefined;
    last = state;
    if (state.code === REST) break;
  }
  return last;
}

function pushesItsValue(a: Term, trial: Trial<Term>): Result {
  const derivation = derive(a, trial.meter());
  const { conclusion } = inferenceAt(derivation, derivation.root);
  const state = finish(a, TRANSITIONS);
  const top = state?.stack?.top;
  const intact = state?.code === REST && state?.stack?.below === STACK && state.env === ENV;
  const right =
    conclusion.is === "value" &&
    top !== undefined &&
    top._tag !== "Frame" &&
    corresponds(conclusion.value, top);
  return claim(intact && right, "C; ⟦v⟧.S; ⟦e⟧", intact ? "another value" : "another state");
}

const goesOn = (a: Term): Result =>
  claim(finish(a, 10 * PREFIX) === undefined, "transitions without end", "the machine stopped");

/** Section 9. */
export const compilerLaws: readonly Law<Term>[] = [
  law("theorem-51", "if a ⇒ v, then ⟦a⟧, C pushes ⟦v⟧ and comes to C", "open", (a, trial) =>
    given("value", closures(a, trial.meter()), () => pushesItsValue(a, trial)),
  ),
  law("theorem-52", "if a ⇒∞, then ⟦a⟧, C makes transitions without end", "open", (a, trial) =>
    given("diverges", trial.outcome(), () => goesOn(a)),
  ),
  law("theorem-53", "if a ⇒co v, then ⟦a⟧, C pushes ⟦v⟧ or never ends", "open", (a, trial) => {
    const { answer } = coevaluate(a, trial.meter());
    if (answer !== "yes") return answer === "no" ? "vacuous" : "undecided";
    return closures(a, trial.meter()).verdict === "value" ? pushesItsValue(a, trial) : goesOn(a);
  }),
  law(
    "lemma-54",
    "if a ⇒∞, the machine performs after sleeping ‖a‖ times, each a Nop in the other scheme",
    "open",
    (a, trial) =>
      given("diverges", trial.outcome(), () => {
        const height = leftApplicationHeight(a);
        const sleeps = take(states(initialState(compile(a, { nop: true }))), height + 2).findIndex(
          ({ code }) => code?.first._tag !== "Nop",
        );
        return sleeps === height ? goesOn(a) : { expected: `${height} Nops`, actual: `${sleeps}` };
      }),
  ),
];
