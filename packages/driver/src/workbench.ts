import {
  type Budget,
  type Host,
  isConflictingRules,
  isRefusal,
  type Plugin,
  type Refusal,
  type Registry,
  RegistryError,
} from "@coeval/core";
import type { Term } from "@coeval/syntax";
import { type Bench as BenchFor, type BenchOptions, createBench, PluginFailure } from "@coeval/workbench";
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import { lambdaCalculus } from "./lambda/language.js";

/** The parts to work with, and what each run of one may spend. */
export interface Bench {
  readonly registry: Registry<Term>;
  readonly budget: Budget;
  readonly host: Host;
}

export type DriverError = RegistryError | PluginFailure | Refusal;

/** Runs synchronous work, with the driver's own errors in the error channel. */
export const attempt = <A>(work: () => A): Effect.Effect<A, DriverError> =>
  Effect.suspend(() => {
    try {
      return Effect.succeed(work());
    } catch (error) {
      // The rules of the λ-calculus do not conflict, so the plugin that says they do is at fault.
      if (isConflictingRules(error)) return Effect.fail(new PluginFailure(error.message));
      const expected = error instanceof RegistryError || error instanceof PluginFailure || isRefusal(error);
      return expected ? Effect.fail(error) : Effect.die(error);
    }
  });

/** The service that every operation of the driver needs. */
export class Workbench extends Context.Service<Workbench, Bench>()("@coeval/driver/Workbench") {}

export const workbenchLayer = (
  plugins: readonly Plugin<Term>[],
  options?: BenchOptions,
): Layer.Layer<Workbench, DriverError> =>
  Layer.effect(
    Workbench,
    attempt(() => createBench(lambdaCalculus, plugins, options)),
  );

export type Operation<A> = Effect.Effect<A, DriverError, Workbench>;

/** A caller may have built the bench by hand, and so the language is added here. */
export const bound = (bench: Bench): BenchFor<Term> => ({
  registry: bench.registry,
  budget: bench.budget,
  host: bench.host,
  language: lambdaCalculus,
});

export const operation = <A>(work: (bench: BenchFor<Term>) => A): Operation<A> =>
  Workbench.use((bench) => attempt(() => work(bound(bench))));
