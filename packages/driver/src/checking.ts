import * as generic from "@coeval/check";
import type { Language, Law, Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { type BenchOptions, createBench } from "@coeval/workbench";
import * as Effect from "effect/Effect";
import { lambdaCalculus } from "./lambda/language.js";
import { lambdaSamples } from "./lambda/samples.js";
import { type Operation, operation } from "./workbench.js";

export type CheckOptions = generic.CheckOptions<Term>;
export type CheckReport = generic.CheckReport<Term>;
export type Counterexample = generic.Counterexample<Term>;
export type LawReport = generic.LawReport<Term>;
export type OutsideOptions = generic.OutsideOptions<Term>;
export type Sampling = generic.Sampling<Term>;

const sampled = (): Language<Term> => ({ ...lambdaCalculus, samples: lambdaSamples });

/** The laws that `check` would run. */
export const listLaws: Operation<readonly Law<Term>[]> = operation((bench) => generic.chosenLaws(bench));

/** Tests the registered laws, and those that every part gets from its contract, on samples. */
export const check = (options: CheckOptions = {}): Operation<CheckReport> =>
  operation((bench) => generic.check({ ...bench, language: sampled() }, options));

/** For a test runner: throws an error that shows each failure. The first semantics given is the reference. */
export function assertLaws(
  plugins: readonly Plugin<Term>[],
  options: CheckOptions & BenchOptions = {},
): CheckReport {
  return generic.assertLaws(createBench(sampled(), plugins, options), options);
}

/** A program that cannot print its closures may answer `function`. */
const accepts: generic.Accepts<Term> = (answer, value) =>
  answer === "function" ? value._tag === "Fun" : generic.readsAs(lambdaCalculus)(answer, value);

/** Tests another implementation, which is reached through `ask`. */
export const checkOutside = (options: OutsideOptions): Operation<CheckReport> =>
  Effect.flatMap(
    operation((bench) => generic.checkOutside({ ...bench, language: sampled() }, { accepts, ...options })),
    (report) => Effect.promise(() => report),
  );

/** A law that did not pass, in words. */
export const describeFailure = (law: LawReport): string => generic.describeFailure(lambdaCalculus, law);
