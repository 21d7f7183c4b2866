import { Meter, RegistryError, type Semantics } from "@coeval/core";
import { type Bisimilarity, bisimilar, findForm, lazy, type Trace, take } from "@coeval/trace";
import { type Bench, meterOf, PluginFailure } from "./bench.js";
import { counted } from "./describe.js";
import { guarded } from "./guard.js";

/** A term's trace by the named semantics, or by the first that has one. Reading it throws `LimitReached` at a limit. */
export function trace<P>(bench: Bench<P>, term: P, name?: string): Trace<P> {
  const tracing = bench.registry.all("semantics").filter((semantics) => semantics.trace);
  const semantics = name === undefined ? tracing[0] : bench.registry.get("semantics", name);
  if (!semantics?.trace)
    throw new RegistryError(
      `${name ?? "the registry"} has no trace; those with one: ${tracing.map((each) => each.name).join(", ")}`,
    );
  return lazy(() => semantics.trace?.(term, meterOf(bench)) ?? []);
}

export type TraceAgreement = Bisimilarity & { readonly semantics: readonly string[] };

const MOST_ITEMS = 100;
/** An item costs about the height of the term, so a tall term gets fewer. */
const MOST_WORK = 200_000;

/** Sets the traces of the semantics that have one against that of the first. */
export function compareTraces<P>(
  bench: Bench<P>,
  chosen: readonly Semantics<P>[],
  term: P,
): TraceAgreement | undefined {
  const { language } = bench;
  // Where steps are goals, a trace is the output, which the outcomes carry.
  if (language.step === "goal") return undefined;
  const limit = Math.max(1, Math.min(MOST_ITEMS, Math.floor(MOST_WORK / (language.height?.(term) ?? 1))));
  const equal = language.equality?.() ?? ((a: P, b: P): boolean => language.equal(a, b));
  const [first, ...others] = chosen.flatMap((semantics) => {
    const part = `the trace of "${semantics.name}"`;
    const meter = new Meter({ ...bench.budget, fuel: limit + 1 }, bench.host);
    const items = guarded(
      part,
      () => semantics.trace && take(semantics.trace(term, meter), limit + 1),
      () => undefined,
    );
    if (items && !items.every((item) => language.isTerm(item)))
      throw new PluginFailure(`${part} holds something that is not a term`);
    return items
      ? [
          {
            name: semantics.name,
            trace: findForm(
              lazy(() => items),
              equal,
              limit,
            ),
          },
        ]
      : [];
  });
  if (first === undefined || others.length === 0) return undefined;
  const results = others.map((other) => ({
    ...bisimilar(first.trace, other.trace, equal, limit),
    semantics: [first.name, other.name],
  }));
  const weakest =
    results.find(({ answer }) => answer === "different") ??
    results.find(({ answer }) => answer === "equal-so-far");
  return weakest ?? { answer: "bisimilar", semantics: [first, ...others].map(({ name }) => name) };
}

export function describeTraces(traces: TraceAgreement): string {
  const names = traces.semantics.join(" and ");
  if (traces.answer === "different") return `${names} differ at term ${traces.at + 1}`;
  return traces.answer === "bisimilar"
    ? `${names} are bisimilar`
    : `${names} are equal on the first ${counted(traces.length, "term")}`;
}
