import * as generic from "@coeval/check";
import type { Language, Plugin } from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { type BenchOptions, createBench } from "@coeval/workbench";
import * as Effect from "effect/Effect";
import { lambdaCalculus } from "./lambda/language.js";
import { lambdaDialects } from "./lambda/outside/dialects.js";
import { lambdaSamples } from "./lambda/samples.js";
import { type Operation, operation } from "./workbench.js";

export type CheckOptions = generic.CheckOptions<Term>;
export type CheckReport = generic.CheckReport<Term>;
export type Counterexample = generic.Counterexample<Term>;
export type LawReport = generic.LawReport<Term>;
export type Sampling = generic.Sampling<Term>;
export type Reply = generic.Reply;

export interface OutsideOptions extends Sampling {
  /** Sends one term, and waits this long for the answer, besides any time that the program takes to start. */
  readonly ask: (term: string, seconds: number) => Promise<Reply>;
  /** Makes the next term the first that the program sees. */
  readonly restart?: () => void;
  /** Also send terms with free variables. */
  readonly open?: boolean;
  /** How long a term that must be answered may take, in seconds. */
  readonly patience?: number;
}

const sampled = (): Language<Term> => ({ ...lambdaCalculus, samples: lambdaSamples });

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

/** Tests another implementation, which is reached through `ask`. */
export const checkOutside = (options: OutsideOptions): Operation<CheckReport> =>
  Effect.flatMap(
    operation((bench) =>
      generic.checkOutside(
        { ...bench, language: sampled() },
        { ...options, dialects: lambdaDialects, connect: async () => options },
      ),
    ),
    (report) => Effect.promise(() => report),
  );
