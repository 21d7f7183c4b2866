import { Refusal, type Transformation } from "@coeval/core";
import { departure } from "./agreement.js";
import { type Bench, meterOf, PluginFailure } from "./bench.js";
import { type Decision, decide, run } from "./decide.js";
import { guarded } from "./guard.js";

/** Applies the named transformations in order. Throws `Refusal` if one meets a limit. */
export function transform<P>(bench: Bench<P>, source: P, via: readonly string[]): P {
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
    if (!bench.language.isTerm(result))
      throw new PluginFailure(`${part} returned something that is not a term`);
    return result;
  }, source);
}

/** What a chain of transformations promises: the least that any of them does. */
export const promiseOf = <P>(
  { registry }: Bench<P>,
  via: readonly string[],
): Transformation<P>["preserves"] =>
  via.every((name) => registry.get("transformations", name).preserves === "value") ? "value" : "constants";

export interface Pipeline {
  /** Transformations, by name, in order. */
  readonly via: readonly string[];
  /** The semantics that runs the result. Without this, the best verdict. */
  readonly semantics?: string;
}

export interface PipelineResult<P> {
  readonly transformed: P;
  readonly source: Decision<P>;
  readonly target: Decision<P>;
  /** How the target's outcome departs from the source's, if it does. */
  readonly departure: string | undefined;
}

/** Transforms a term, runs the result, and compares its outcome with the source's. */
export function pipeline<P>(bench: Bench<P>, term: P, { via, semantics }: Pipeline): PipelineResult<P> {
  const transformed = transform(bench, term, via);
  const target = semantics === undefined ? decide(bench, transformed) : run(bench, transformed, semantics);
  const source = decide(bench, term);
  return {
    transformed,
    source,
    target,
    departure: departure(bench.language, source.outcome, target.outcome, promiseOf(bench, via)),
  };
}
