import { step } from "@coeval/semantics-small-step";
import type { Term } from "@coeval/syntax";

/** The term and its reducts by the literal one-step function, up to `count` steps. */
export function reducts(term: Term, count: number): Term[] {
  const terms = [term];
  for (let next = step(term); next && terms.length <= count; next = step(next)) terms.push(next);
  return terms;
}
