import { Refusal, type Transformation } from "@coeval/core";
import { isTerm, type Term } from "@coeval/syntax";
import { departure } from "./agreement.js";
import { type Decision, decideOn, runOn } from "./decide.js";
import { guarded } from "./guard.js";
import { type Bench, meterOf, type Operation, operation, PluginFailure } from "./workbench.js";

/** Applies the named transformations in order. Throws `Refusal` if one meets a limit. */
export function transformOn(bench: Bench, source: Term, via: readonly string[]): Term {
  return via.reduce((term, name) => {
    const part = `transformation "${name}"`;
    const transformation = bench.registry.get("transformations", name);
    const result = guarded(
      part,
      () => transformation.transform(term, meterOf(bench)),
      (limit) => {
        throw new Refusal(`${part} reached the ${limit} limit`);
      },
    );
    if (!isTerm(result)) throw new PluginFailure(`${part} returned something that is not a term`);
    return result;
  }, source);
}

/** What a chain of transformations promises: the least that any of them does. */
export const promiseOf = ({ registry }: Bench, via: readonly string[]): Transformation<Term>["preserves"] =>
  via.every((name) => registry.get("transformations", name).preserves === "value") ? "value" : "constants";

export interface Pipeline {
  /** Transformations, by name, in order. */
  readonly via: readonly string[];
  /** The semantics that runs the result. Without this, the best verdict. */
  readonly semantics?: string;
}

export interface PipelineResult {
  readonly transformed: Term;
  readonly source: Decision;
  readonly target: Decision;
  /** How the target's outcome departs from the source's, if it does. */
  readonly departure: string | undefined;
}

/** Transforms a term, runs the result, and compares its outcome with the source's. */
export const pipeline =
  ({ via, semantics }: Pipeline) =>
  (term: Term): Operation<PipelineResult> =>
    operation((bench) => {
      const transformed = transformOn(bench, term, via);
      const target =
        semantics === undefined ? decideOn(bench, transformed) : runOn(bench, transformed, semantics);
      const source = decideOn(bench, term);
      return {
        transformed,
        source,
        target,
        departure: departure(source.outcome, target.outcome, promiseOf(bench, via)),
      };
    });
