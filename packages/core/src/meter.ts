import { type Budget, defaultBudget, type Host, LimitReached } from "./budget.js";

/** One step may copy a whole term, so few may pass between two looks at the clock. */
const STEPS_PER_POLL = 4;
const WORK_PER_POLL = 1024;
const MS_PER_MEMORY_CHECK = 4;
const MEGABYTE = 2 ** 20;

/** Charges one run to a budget. Every method throws {@link LimitReached} once the budget is spent. */
export class Meter {
  readonly budget: Budget;
  readonly #host: Host;
  readonly #onPoll: ((meter: Meter) => void) | undefined;
  readonly #started = Date.now();
  #memoryChecked = this.#started;
  #steps = 0;
  #work = 0;
  #reserved = 0;

  /** `onPoll` is called regularly while the run goes on, and may throw to end it. */
  constructor(budget: Partial<Budget> = {}, host: Host = {}, onPoll?: (meter: Meter) => void) {
    this.budget = {
      fuel: budget.fuel ?? defaultBudget.fuel,
      timeout: budget.timeout ?? defaultBudget.timeout,
      memory: budget.memory ?? defaultBudget.memory,
    };
    this.#host = host;
    this.#onPoll = onPoll;
  }

  /** The β-steps taken so far. */
  get steps(): number {
    return this.#steps;
  }

  /** Seconds since the run began. */
  get elapsed(): number {
    return (Date.now() - this.#started) / 1000;
  }

  /** Call before each β-step. */
  step(): void {
    if (this.#steps >= this.budget.fuel) throw new LimitReached("fuel");
    if (++this.#steps % STEPS_PER_POLL === 0) this.poll();
  }

  /** Records β-steps that were taken in a batch. The caller keeps the batch within the fuel. */
  advance(steps: number): void {
    this.#steps += steps;
  }

  /** Call for each small piece of work that is not a β-step. It costs time and memory, but no fuel. */
  work(units = 1): void {
    this.#work += units;
    if (this.#work < WORK_PER_POLL) return;
    this.#work = 0;
    this.poll();
  }

  /** Declares the total that the run holds outside the JavaScript heap. */
  reserve(bytes: number): void {
    if (bytes > this.budget.memory * MEGABYTE) throw new LimitReached("memory");
    this.#reserved = bytes;
  }

  /** Declares about how much the run holds on the heap. It counts only where the host cannot measure that. */
  estimate(bytes: number): void {
    if (!this.#host.holdsMoreThan && bytes > this.budget.memory * MEGABYTE) throw new LimitReached("memory");
  }

  /** Checks time and memory now. */
  poll(): void {
    const now = Date.now();
    if (now - this.#started > this.budget.timeout * 1000) throw new LimitReached("time");
    if (now - this.#memoryChecked >= MS_PER_MEMORY_CHECK) {
      this.#memoryChecked = now;
      const allowed = this.budget.memory * MEGABYTE - this.#reserved;
      if (this.#host.holdsMoreThan?.(allowed)) throw new LimitReached("memory");
    }
    this.#onPoll?.(this);
  }

  /** A meter for a side task: it counts from zero, within the time left here and any tighter `limits`. */
  fork(limits: Partial<Budget> = {}, onPoll?: (meter: Meter) => void): Meter {
    const { fuel, timeout, memory } = this.budget;
    const budget = {
      fuel: Math.min(fuel, limits.fuel ?? fuel),
      timeout: Math.min(timeout - this.elapsed, limits.timeout ?? timeout),
      memory: Math.min(memory, limits.memory ?? memory),
    };
    return new Meter(budget, this.#host, onPoll);
  }
}
