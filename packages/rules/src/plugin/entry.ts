import { type Meter, Refusal } from "@coeval/core";
import { Bindings } from "../engine/apply.js";
import { together } from "../engine/engine.js";
import type { Definition, Entry } from "../model/definition.js";
import type { Goal } from "../terms/goal.js";
import { belongs, type Term } from "../terms/term.js";

/** The goal that a semantics or an analysis sets for a program. */
export interface Start {
  readonly goal: Goal;
  /** The result that these outputs make, or nothing if they do not match what the entry asks for. */
  resultOf(outputs: readonly Term[]): Term | undefined;
}

/** Throws `Refusal` if there is no such goal. */
export function startOf(
  { grammar, program }: Definition,
  { name, instance, gives }: Entry,
  term: Term,
  meter: Meter,
): Start {
  const bindings = new Bindings(grammar, { work() {} }, [[program.name, term]]);
  if (!belongs(term, program.sort))
    throw new Refusal(`a program is a term of the sort ${program.sort.name}, and this is not`);
  const inputs = bindings.buildAll(instance.inputs);
  if (!inputs) throw new Refusal(`the inputs of ${name} are undefined: ${instance.text}`);
  return {
    goal: { judgment: instance.judgment, inputs },
    resultOf(outputs) {
      const matched = new Bindings(grammar, meter, bindings.values);
      const terms = matched.matchAll(instance.outputs, outputs) ? matched.buildAll(gives) : undefined;
      return terms && together(terms);
    },
  };
}
