import {
  type Evidence,
  isRefusal,
  type Limit,
  type Meter,
  type Outcome,
  type Semantics,
  withinLimits,
} from "@coeval/core";
import { isTerm, printable, type Term } from "@coeval/syntax";
import { PluginFailure } from "./workbench.js";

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
    throw new PluginFailure(`${part} threw: ${messageOf(thrown)}`);
  }
}

/** Thrown through a running plugin to end its run. */
export class Interruption {}

export function isEvidence(value: unknown): value is Evidence<Term> {
  if (typeof value !== "object" || value === null || !("kind" in value)) return false;
  if (value.kind === "argument") return "summary" in value && typeof value.summary === "string";
  return (
    value.kind === "recurrence" &&
    "call" in value &&
    isTerm(value.call) &&
    "first" in value &&
    "again" in value
  );
}

function outcomeFault(outcome: unknown): string | undefined {
  const fields: Record<string, unknown> = Object(outcome);
  if (fields.steps !== undefined && !Number.isSafeInteger(fields.steps))
    return "`steps` that is not a whole number";
  switch (fields.verdict) {
    case "value":
      return isTerm(fields.value) ? undefined : "a `value` that is not a term";
    case "wrong":
      return isTerm(fields.stuck) && typeof fields.cause === "string"
        ? undefined
        : "`wrong` without a `stuck` term and a `cause`";
    case "diverges":
      return isEvidence(fields.evidence) ? undefined : "`diverges` without `evidence`";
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
export function runGuarded(semantics: Semantics<Term>, term: Term, meter: Meter): Outcome<Term> {
  const part = `semantics "${semantics.name}"`;
  const outcome = guarded(
    part,
    () => semantics.run(term, meter),
    (reason): Outcome<Term> => ({ verdict: "unknown", reason, steps: meter.steps }),
  );
  const fault = outcomeFault(outcome);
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
