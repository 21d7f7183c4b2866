import type { Worker } from "../../terms/free.js";

/** Thrown once an allowance is spent. */
export class Spent {}

/** So many units of work, each of about a microsecond, within the limits of a meter. */
export class Allowance implements Worker {
  left: number;
  readonly #meter: Worker;

  constructor(units: number, meter: Worker) {
    this.left = units;
    this.#meter = meter;
  }

  work(units = 1): void {
    this.left -= units;
    if (this.left < 0) throw new Spent();
    this.#meter.work(units);
  }
}

/** The result of `work`, unless it spends its allowance. */
export function unlessSpent<A>(work: () => A): A | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Spent) return undefined;
    throw thrown;
  }
}
