import { type Meter, type Recursion, recurse } from "@coeval/core";
import type { App, Fun, Term } from "@coeval/syntax";
import { match } from "ts-pattern";
import type { Clos, Code, Instruction } from "./code.js";

export interface CompileOptions {
  /** The scheme of 9.3 that puts `Nop` before each application. The paper's omits `App` by a misprint. */
  readonly nop?: boolean;
  /** The code to follow: the C of `⟦a⟧, C`. */
  readonly rest?: Code;
  /** Code is not shared as terms are, so it can be exponentially longer. A meter bounds the work. */
  readonly meter?: Meter;
}

type Goal = readonly [term: Term, rest: Code];

const cons = (first: Instruction, rest: Code): Code => ({ first, rest });

const RETURN: Code = cons({ _tag: "Ret" }, undefined);

/** ⟦a⟧, section 9.2. Code is built from its end backwards. */
export function compile(root: Term, { nop = false, rest, meter }: CompileOptions = {}): Code {
  const shared = new Map<Term, Clos>();

  /** ⟦λa⟧ = Clos(⟦a⟧, Ret) */
  function* abstraction(term: Fun, rest: Code): Recursion<Goal, Code> {
    const clos = shared.get(term) ?? { _tag: "Clos", code: yield [term.body, RETURN], param: term.param };
    if (term.reach === 0 && term.height > 3) shared.set(term, clos);
    return cons(clos, rest);
  }

  /** ⟦a₁ a₂⟧ = ⟦a₁⟧, ⟦a₂⟧, App */
  function* application({ fn, arg, at }: App, rest: Code): Recursion<Goal, Code> {
    const code = yield [fn, yield [arg, cons({ _tag: "App", at }, rest)]];
    return nop ? cons({ _tag: "Nop" }, code) : code;
  }

  const scheme = ([term, rest]: Goal): Code | Recursion<Goal, Code> => {
    meter?.work();
    return match(term)
      .with({ _tag: "App" }, (a) => application(a, rest))
      .with({ _tag: "Fun" }, (a) => abstraction(a, rest))
      .with({ _tag: "Var" }, ({ index, name, at }) =>
        cons(index > 0 ? { _tag: "Var", index } : { _tag: "Free", name, at }, rest),
      )
      .with({ _tag: "Const" }, ({ value }) => cons({ _tag: "Const", value }, rest))
      .exhaustive();
  };
  return recurse<Goal, Code>(scheme, [root, rest]);
}

/** ‖a‖, section 9.3: how many applications are entered before the first instruction of ⟦a⟧ runs. */
export function leftApplicationHeight(term: Term): number {
  let height = 0;
  for (let left = term; left._tag === "App"; left = left.fn) height++;
  return height;
}
