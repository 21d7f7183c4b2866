import {
  type Closure,
  type Const,
  closure,
  constant,
  type Environment,
  extend,
  lookup,
} from "@coeval/syntax";
import type { Clos, Code } from "./code.js";

/** V ::= c | C[E] */
export type Value = Const | Closure<Clos>;

/** (C, E) */
export interface ReturnFrame {
  readonly _tag: "Frame";
  readonly code: Code;
  readonly env: Environment<Value>;
}

/** S ::= ε | V.S | (C, E).S, where ε is `undefined`. */
export type Stack = { readonly top: Value | ReturnFrame; readonly below: Stack } | undefined;

/** C; S; E */
export interface State {
  readonly code: Code;
  readonly stack: Stack;
  readonly env: Environment<Value>;
}

export const initialState = (code: Code): State => ({ code, stack: undefined, env: undefined });

const push = (top: Value | ReturnFrame, below: Stack): Stack => ({ top, below });

/** The table of 9.2: the next state, or nothing if no transition applies. */
export function transition({ code, stack, env }: State): State | undefined {
  if (code === undefined) return undefined;
  const { first, rest } = code;
  switch (first._tag) {
    case "Var": {
      const value = lookup(env, first.index);
      return value && { code: rest, stack: push(value, stack), env };
    }
    case "Const":
      return { code: rest, stack: push(constant(first.value), stack), env };
    case "Clos":
      return { code: rest, stack: push(closure(first, env), stack), env };
    case "App": {
      const arg = stack?.top;
      const fn = stack?.below?.top;
      if (arg === undefined || arg._tag === "Frame" || fn?._tag !== "Closure") return undefined;
      const caller: ReturnFrame = { _tag: "Frame", code: rest, env };
      return { code: fn.code.code, stack: push(caller, stack?.below?.below), env: extend(arg, fn.env) };
    }
    case "Ret": {
      const result = stack?.top;
      const caller = stack?.below?.top;
      if (result === undefined || result._tag === "Frame" || caller?._tag !== "Frame") return undefined;
      return { code: caller.code, stack: push(result, stack?.below?.below), env: caller.env };
    }
    case "Nop":
      return { code: rest, stack, env };
    case "Free":
      return undefined;
  }
}

/** The state, and then every later one, lazily. */
export function* states(start: State): Generator<State, void> {
  for (let state: State | undefined = start; state; state = transition(state)) yield state;
}
