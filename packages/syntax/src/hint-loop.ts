import { alphaEqual } from "./alpha.js";
import { type Environment, extend, lookup } from "./environment.js";
import { FIX } from "./let.js";
import { print } from "./print.js";
import type { Scope } from "./scope.js";
import { app, bound, type Fun, type Term } from "./term.js";

const SELF_APPLICATION = app(bound(1), bound(1));
const MOST_NODES = 50_000;

const CONDITIONAL = /^(?:if|ite|if_?then_?else|ifelse|cond|test)$/i;
const PREDICATE = /^(?:is.+|.+\?|zerop|null|empty|eq|equal|leq|geq|lt|le|gt|ge)$/i;

/** The function λx. f (x x) of Curry's fixed point, or λf. f (A A f) of Turing's. */
function isEagerKnot(term: Term): boolean {
  if (term._tag !== "Fun" || term.body._tag !== "App") return false;
  const { fn, arg } = term.body;
  if (fn.reach === 0) return alphaEqual(arg, SELF_APPLICATION);
  const pair =
    alphaEqual(fn, bound(1)) && arg._tag === "App" && alphaEqual(arg.arg, bound(1)) ? arg.fn : undefined;
  return pair?._tag === "App" && pair.reach === 0 && alphaEqual(pair.fn, pair.arg);
}

function spine(term: Term): { readonly head: Term; readonly args: Term[] } {
  const args: Term[] = [];
  let head = term;
  for (; head._tag === "App"; head = head.fn) args.push(head.arg);
  return { head, args: args.reverse() };
}

/** Whether to evaluate the term is to call the variable with this index, whatever else happens. */
function alwaysCalls(term: Term, index: number): boolean {
  const pending = [term];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next._tag !== "App" || next.reach < index) continue;
    if (next.fn._tag === "Var" && next.fn.index === index) return true;
    pending.push(next.fn, next.arg);
  }
  return false;
}

/** Advice if the body of a recursive function is a choice that has the recursive call in a branch that is not delayed. */
function onEagerBranch(functional: Fun, outer: Environment<string>, scope: Scope): string | undefined {
  let [body, names, index]: [Term, Environment<string>, number] = [functional, outer, 0];
  for (; body._tag === "Fun"; body = body.body) [names, index] = [extend(body.param, names), index + 1];
  const { head, args } = spine(body);
  const name =
    head._tag === "Var"
      ? lookup(names, head.index)
      : [...scope.definitions].find(([, term]) => term === head)?.[0];
  const isChoice = name !== undefined && args.length >= 3 && (CONDITIONAL.test(name) || PREDICATE.test(name));
  if (!isChoice || !args.slice(-2).some((branch) => alwaysCalls(branch, index))) return undefined;
  const chooser = CONDITIONAL.test(name) ? `\`${name}\`` : `a choice by \`${name}\``;
  return `${chooser} evaluates both branches, so \`${functional.param}\` always calls itself; delay them, as in \`${CONDITIONAL.test(name) ? `${name} test` : `${name} …`} (\\u. yes) (\\u. no) 0\``;
}

/** Advice on a program that does not end, if any fits. `call` is the call that recurs, if one does. */
export function hintForLoop(call: Term | undefined, program: Term, scope: Scope): string | undefined {
  if (call?._tag === "App" && isEagerKnot(call.fn))
    return `this fixed point never ends by value; use Z, which is \`${print(FIX)}\`, or \`let rec\``;
  const seen = new Set<Term>();
  const pending: [Term, Environment<string>][] = [[program, undefined]];
  for (let next = pending.pop(); next && seen.size < MOST_NODES; next = pending.pop()) {
    const [term, names] = next;
    if (seen.has(term)) continue;
    seen.add(term);
    if (term._tag === "Fun") pending.push([term.body, extend(term.param, names)]);
    if (term._tag !== "App") continue;
    const { fn, arg } = term;
    const isFixedPoint =
      alphaEqual(fn, FIX) || (fn._tag === "Var" && /^(?:fix|Z)$/.test(lookup(names, fn.index) ?? ""));
    const advice = isFixedPoint && arg._tag === "Fun" ? onEagerBranch(arg, names, scope) : undefined;
    if (advice) return advice;
    pending.push([arg, names], [fn, names]);
  }
  return undefined;
}
