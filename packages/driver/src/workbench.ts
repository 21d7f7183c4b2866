import {
  type Budget,
  createRegistry,
  defaultBudget,
  type Host,
  isRefusal,
  Meter,
  type Plugin,
  type Refusal,
  type Registry,
  RegistryError,
} from "@coeval/core";
import type { Term } from "@coeval/syntax";
import * as Context from "effect/Context";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";

/** The parts to work with, and what each run of one may spend. */
export interface Bench {
  readonly registry: Registry<Term>;
  readonly budget: Budget;
  readonly host: Host;
}

export interface BenchOptions {
  readonly budget?: Partial<Budget>;
  readonly host?: Host;
}

/** Throws `RegistryError` unless the plugins fit together. */
export const createBench = (plugins: readonly Plugin<Term>[], options: BenchOptions = {}): Bench => ({
  registry: createRegistry(plugins),
  budget: new Meter(options.budget ?? defaultBudget).budget,
  host: options.host ?? {},
});

export const meterOf = ({ budget, host }: Bench, limits: Partial<Budget> = {}): Meter =>
  new Meter(budget, host).fork(limits);

/** A part that threw, or that returned something outside its contract. */
export class PluginFailure extends Error {
  readonly _tag = "PluginFailure";
  override readonly name = "PluginFailure";
}

export type DriverError = RegistryError | PluginFailure | Refusal;

/** Runs synchronous work, with the driver's own errors in the error channel. */
export const attempt = <A>(work: () => A): Effect.Effect<A, DriverError> =>
  Effect.suspend(() => {
    try {
      return Effect.succeed(work());
    } catch (error) {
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
    attempt(() => createBench(plugins, options)),
  );

export type Operation<A> = Effect.Effect<A, DriverError, Workbench>;

export const operation = <A>(work: (bench: Bench) => A): Operation<A> =>
  Workbench.use((bench) => attempt(() => work(bench)));
