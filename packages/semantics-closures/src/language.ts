import { type Recursion, recurse } from "@coeval/core";
import type { Derivation } from "@coeval/inference";
import { type Language, type Shape, together, type WitnessStep } from "@coeval/semantics-coevaluation";
import {
  app,
  type Binding,
  bound,
  closure,
  constant,
  extend,
  fun,
  isValue,
  replaceFree,
  shift,
  type Term,
  TermMap,
} from "@coeval/syntax";
import type { Judgment } from "./rules.js";
import { type Goal, termOf, type Value } from "./value.js";

const EMPTY = fun("x", bound(1));

/**
 * e ⊢ a ⇒co v, for the search of `@coeval/semantics-coevaluation`. A goal or a closure is written as the
 * application of its code's number to its environment, and v.e as that of v to e. Holes stand for values.
 *
 * Closures are finite, unused bindings included. So `let rec f x = (let g = f x in \y. y) in f 0`, which
 * coevaluates by substitution, does not with environments.
 */
export class WithEnvironments implements Language {
  readonly #codes: Term[] = [];
  readonly #numbers = new TermMap<Term>();
  /** Equal environments become one object, as the checker requires. */
  readonly #bindings = new TermMap<Binding<Value>>();

  goalOf(program: Term): Term {
    return this.#pair(program, EMPTY);
  }

  shape(goal: Term): Shape {
    const [code, env] = this.#split(goal);
    if (code._tag === "App")
      return { kind: "application", fn: this.#pair(code.fn, env), arg: this.#pair(code.arg, env) };
    if (code._tag !== "Var") return { kind: "axiom", value: code._tag === "Fun" ? goal : code };
    let rest = env;
    for (let skip = code.index - 1; skip > 0 && rest._tag === "App"; skip--) rest = rest.arg;
    return code.index > 0 && rest._tag === "App" ? { kind: "axiom", value: rest.fn } : { kind: "stuck" };
  }

  body(fn: Term, arg: Term): Term | undefined {
    if (fn._tag !== "App") return undefined;
    const [code, env] = this.#split(fn);
    return code._tag === "Fun" ? this.#pair(code.body, app(arg, env)) : undefined;
  }

  termOf(written: Term): Term {
    if (written._tag !== "App") return written;
    const { env, term } = this.#goal(written);
    // A goal is read as the body of a closure that ignores its argument.
    const read = termOf(closure(fun("x", shift(term, 1)), env));
    return read._tag === "Fun" ? read.body : read;
  }

  valueFor(term: Term): Term | undefined {
    if (!isValue(term)) return undefined;
    return term._tag === "Fun" ? this.goalOf(term) : term;
  }

  /** A hole may be any value, and here it is 0. */
  derivationOf(witness: readonly WitnessStep[]): Derivation<Judgment> {
    const terms = witness.flatMap(({ goal, value }) => [goal, value]);
    const filled = together(terms, (all) => replaceFree(all, () => constant(0)));
    const steps = witness.map(({ premises }, place) => {
      const [goal = EMPTY, value = EMPTY] = filled.slice(2 * place, 2 * place + 2);
      const conclusion: Judgment = { ...this.#goal(goal), is: "value", value: this.#value(value) };
      return { rule: `coeval-${conclusion.term._tag.toLowerCase()}`, conclusion, premises };
    });
    return { root: 0, steps };
  }

  #pair(code: Term, env: Term): Term {
    const number = this.#numbers.get(code) ?? constant(this.#codes.push(code) - 1);
    this.#numbers.set(code, number);
    return app(number, env);
  }

  #split(pair: Term): [code: Term, env: Term] {
    const code =
      pair._tag === "App" && pair.fn._tag === "Const" ? this.#codes[Number(pair.fn.value)] : undefined;
    if (pair._tag !== "App" || code === undefined) throw new RangeError("this is not a goal or a closure");
    return [code, pair.arg];
  }

  #goal(pair: Term): Goal {
    const [term, env] = this.#split(pair);
    return { term, env: recurse<Term, Goal["env"]>((next) => this.#environment(next), env) };
  }

  *#environment(written: Term): Recursion<Term, Goal["env"]> {
    if (written._tag !== "App") return undefined;
    const known = this.#bindings.get(written);
    if (known) return known;
    // Reading the value's own environment first leaves `#value` nothing to recurse on.
    if (written.fn._tag === "App") yield written.fn.arg;
    const binding = extend(this.#value(written.fn), yield written.arg);
    this.#bindings.set(written, binding);
    return binding;
  }

  /** A hole becomes a closure that reads back as that hole. */
  #value(written: Term): Value {
    if (written._tag === "Const") return written;
    if (written._tag !== "App") return { ...closure(EMPTY, undefined), term: written };
    const { term, env } = this.#goal(written);
    if (term._tag !== "Fun") throw new RangeError("this is not a closure");
    return closure(term, env);
  }
}
