import type { Term } from "../terms/term.js";

/** A run's events. Those of a rule that may yet lose to another are held back. */
export class Events {
  readonly #waiting: Term[] = [];
  #delivered = 0;
  /** The counts at which the open attempts began, the outermost first. */
  readonly #attempts: number[] = [];

  get count(): number {
    return this.#delivered + this.#waiting.length;
  }

  add(event: Term): void {
    this.#waiting.push(event);
  }

  begin(): void {
    this.#attempts.push(this.count);
  }

  /** Ends the innermost attempt, and takes its events back. */
  end(): Term[] {
    return this.cut(this.#attempts.pop() ?? this.count);
  }

  /** Takes back all but the first `count`, which includes those delivered. */
  cut(count: number): Term[] {
    return this.#waiting.splice(count - this.#delivered);
  }

  /** The events that have become certain since the last call. */
  deliver(): Term[] {
    const certain = this.#waiting.splice(0, (this.#attempts[0] ?? this.count) - this.#delivered);
    this.#delivered += certain.length;
    return certain;
  }
}
