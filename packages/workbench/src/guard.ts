import {
  type Evidence,
  isConflictingRules,
  isRefusal,
  type Language,
  type Limit,
  type Meter,
  type Outcome,
  printable,
  type Semantics,
  withinLimits,
} from "@coeval/core";
import { PluginFailure } from "./bench.js";

export interface Failure {
  readonly verdict: "error";
  readonly message: string;
}

export const messageOf = (thrown: unknown): string =>
  printable(
    thrown instanceof Error ? thrown.message : typeof thrown === "object" ? "an object" : String(thrown),
  );

/** Calls into a plugin. A limit goes to `otherwise`; anything else thrown becomes a `PluginFailure`. */
export function guarded<A, B>(part: string, work: () => A, otherwise: (limit: Limit) => B): A | B {
  try {
    return withinLimits(work, otherwise);
  } catch (thrown) {
    if (thrown instanceof PluginFailure || thrown instanceof Interruption || isRefusal(thrown)) throw thrown;
    if (isConflictingRules(thrown)) throw thrown;
    throw new PluginFailure(`${part} threw: ${messageOf(thrown)}`);
  }
}

/** Thrown through a running plugin to end its run. */
export class Interruption {}

export function isEvidence<P>(language: Language<P>, value: unknown): value is Evidence<P> {
  if (typeof value !== "object" || value === null || !("kind" in value)) return false;
  if (value.kind === "argument") return "summary" in value && typeof value.summary === "string";
  return (
    value.kind === "recurrence" &&
    "call" in value &&
    language.isTerm(value.call) &&
    "first" in value &&
    "again" in value
  );
}

function isOutput<P>(language: Language<P>, output: unknown): boolean {
  const { events, complete }: Record<string, unknown> = Object(output);
  return (
    typeof complete === "boolean" && Array.isArray(events) && events.every((event) => language.isTerm(event))
  );
}

function outcomeFault<P>(language: Language<P>, outcome: unknown): string | undefined {
  const fields: Record<string, unknown> = Object(outcome);
  if (fields.steps !== undefined && !Number.isSafeInteger(fields.steps))
    return "`steps` that is not a whole number";
  if (fields.output !== undefined && !isOutput(language, fields.output))
    return "an `output` without `events` that are terms, and `complete`";
  switch (fields.verdict) {
    case "value":
      return language.isTerm(fields.value) ? undefined : "a `value` that is not a term";
    case "wrong":
      return language.isTerm(fields.stuck) && typeof fields.cause === "string"
        ? undefined
        : "`wrong` without a `stuck` term and a `cause`";
    case "diverges":
      return isEvidence(language, fields.evidence) ? undefined : "`diverges` without `evidence`";
    case "unknown":
      return ["fuel", "time", "memory", "depth"].includes(String(fields.reason))
        ? undefined
        : "`unknown` without a `reason`";
    default:
      return outcome instanceof Promise
        ? "a promise; `run` must be synchronous"
        : "no outcome with a `verdict`";
  }
}

/** Runs one semantics. Throws `PluginFailure` if it throws or breaks the contract. */
export function runGuarded<P>(
  language: Language<P>,
  semantics: Semantics<P>,
  term: P,
  meter: Meter,
): Outcome<P> {
  const part = `semantics "${semantics.name}"`;
  const outcome = guarded(
    part,
    () => semantics.run(term, meter),
    (reason): Outcome<P> => ({ verdict: "unknown", reason, steps: meter.steps }),
  );
  const fault = outcomeFault(language, outcome);
  if (fault) throw new PluginFailure(`${part} returned ${fault}`);
  return outcome;
}

/** The result, or the failure of the plugin as a value. */
export function orFailure<A>(work: () => A): A | Failure {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof PluginFailure) return { verdict: "error", message: thrown.message };
    throw thrown;
  }
}
