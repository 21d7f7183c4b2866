import { LABEL } from "../model/grammar.js";
import { bindersOf, freeIn, scopesOf, variable, type Worker } from "./free.js";
import { allIdentical, identical } from "./order.js";
import { entriesOf, FiniteMap, headOf, item, type Term } from "./term.js";

type Task =
  | { readonly a: Term; readonly b: Term; readonly space: number }
  | { readonly enter: boolean; readonly left: readonly string[]; readonly right: readonly string[] };

const keysOf = (map: FiniteMap): Term[] => entriesOf(map).map(([key]) => key);

/** For each variable, the numbers of the binders that have it in scope, innermost last. */
class Binders {
  readonly #numbers = new Map<string, number[]>();
  #count = 0;

  change(names: readonly string[], enter: boolean): void {
    for (const name of names) {
      const numbers = this.#numbers.get(name) ?? [];
      if (enter) numbers.push(this.#count++);
      else numbers.pop();
      this.#numbers.set(name, numbers);
    }
  }

  /** The number of its binder, or itself if it is free. */
  meaning(name: string): number | string {
    return this.#numbers.get(name)?.at(-1) ?? name;
  }
}

/** Whether two terms are the same up to the names of their bound variables. */
export function equal(first: Term, second: Term, worker?: Worker): boolean {
  if (typeof first !== "object" || typeof second !== "object") return first === second;
  if (headOf(first) !== headOf(second)) return false;
  if (identical(first, second, worker)) return true;
  const [left, right] = [new Binders(), new Binders()];
  const closedPairs = new Map<Term, Set<Term>>();
  const tasks: Task[] = [{ a: first, b: second, space: LABEL }];
  for (let task = tasks.pop(); task; task = tasks.pop()) {
    worker?.work();
    if ("enter" in task) {
      left.change(task.left, task.enter);
      right.change(task.right, task.enter);
      continue;
    }
    const { a, b, space } = task;
    if (typeof a !== "object" || typeof b !== "object") {
      const named = typeof a === "string" && typeof b === "string" && space !== LABEL;
      if (named ? left.meaning(variable(space, a)) !== right.meaning(variable(space, b)) : a !== b)
        return false;
      continue;
    }
    if (headOf(a) !== headOf(b)) return false;
    if (freeIn(a).length === 0 && freeIn(b).length === 0) {
      const partners = closedPairs.get(a) ?? new Set();
      if (a === b || partners.has(b)) continue;
      closedPairs.set(a, partners.add(b));
    }
    if (a instanceof FiniteMap && b instanceof FiniteMap && !allIdentical(keysOf(a), keysOf(b))) return false;
    const [{ terms, slot }, others] = [scopesOf(a), scopesOf(b).terms];
    for (const [place, child] of terms.entries()) {
      const here = slot(place);
      const pair = { a: child, b: item(others, place), space: here.space };
      if (here.boundBy.length > 0) {
        const names = { left: bindersOf(a, here), right: bindersOf(b, here) };
        tasks.push({ ...names, enter: false }, pair, { ...names, enter: true });
      } else if (!here.binds) tasks.push(pair);
    }
  }
  return true;
}

export const allEqual = (some: readonly Term[], others: readonly Term[], worker?: Worker): boolean =>
  some.length === others.length && some.every((term, i) => equal(term, item(others, i), worker));
