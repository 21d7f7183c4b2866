/** What one run may spend. */
export interface Budget {
  /** β-steps. A run that needs exactly this many ends within it. */
  readonly fuel: number;
  /** Seconds. */
  readonly timeout: number;
  /** Megabytes of live data. Enforced only where the {@link Host} can measure memory. */
  readonly memory: number;
}

export const defaultBudget: Budget = Object.freeze({ fuel: 1_000_000_000, timeout: 30, memory: 2048 });

export type Limit = "fuel" | "time" | "memory" | "depth";

/** What only the platform knows. */
export interface Host {
  /** Whether the program holds more than this many bytes of live data. */
  readonly holdsMoreThan?: (bytes: number) => boolean;
}

/** Thrown by a {@link Meter}. Whoever started the run turns it into the verdict `unknown`. */
export class LimitReached extends Error {
  readonly limit: Limit;

  constructor(limit: Limit) {
    super(`the ${limit} limit was reached`);
    this.name = "LimitReached";
    this.limit = limit;
  }
}

/** By name: a plugin may bring its own copy of this package. */
export const isLimitReached = (error: unknown): error is LimitReached =>
  error instanceof Error && error.name === "LimitReached";
