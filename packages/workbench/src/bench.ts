import {
  type Budget,
  createRegistry,
  defaultBudget,
  type Host,
  type Language,
  Meter,
  type Plugin,
  type Registry,
} from "@coeval/core";

/** A language, the parts to work with, and what each run of one may spend. */
export interface Bench<P> {
  readonly language: Language<P>;
  readonly registry: Registry<P>;
  readonly budget: Budget;
  readonly host: Host;
}

export interface BenchOptions {
  readonly budget?: Partial<Budget>;
  readonly host?: Host;
}

/** Throws `RegistryError` unless the plugins fit together. */
export const createBench = <P>(
  language: Language<P>,
  plugins: readonly Plugin<P>[],
  options: BenchOptions = {},
): Bench<P> => ({
  language,
  registry: createRegistry(plugins),
  budget: new Meter(options.budget ?? defaultBudget).budget,
  host: options.host ?? {},
});

export const meterOf = <P>({ budget, host }: Bench<P>, limits: Partial<Budget> = {}): Meter =>
  new Meter(budget, host).fork(limits);

/** A part that threw, or that returned something outside its contract. */
export class PluginFailure extends Error {
  readonly _tag = "PluginFailure";
  override readonly name = "PluginFailure";
}
