import type { Worker } from "../../terms/free.js";
import { item } from "../../terms/term.js";

/** That a constant plus multiples of unknowns is at least 0. */
export interface Row {
  readonly constant: bigint;
  readonly terms: readonly (readonly [unknown: number, coefficient: bigint])[];
}

/** Positive multiples of rows, by their places. */
export type Combination = readonly (readonly [row: number, times: bigint])[];

const FREE = -1;

/**
 * Looks for a rational point that satisfies some rows, by the dual simplex method with Bland's rule and integer pivots.
 * The unknowns are kept as functions of the rows that are tight, so the cost of a pivot does not grow with the rows.
 */
export class Simplex {
  readonly #size: number;
  readonly #worker: Worker;
  /** For each coordinate, the row whose value it is. */
  readonly #tight: number[];
  /** For each unknown, its coefficients on the coordinates and then its constant, all over the denominator. */
  #unknowns: bigint[][];
  #denominator = 1n;

  constructor(size: number, worker: Worker) {
    this.#size = size;
    this.#worker = worker;
    this.#tight = Array.from({ length: size }, () => FREE);
    this.#unknowns = this.#tight.map((_, j) =>
      Array.from({ length: size + 1 }, (_, k) => (j === k ? 1n : 0n)),
    );
  }

  /** An unknown's value at the present point, as a numerator and a positive denominator. */
  value(unknown: number): [bigint, bigint] {
    return [item(item(this.#unknowns, unknown), this.#size), this.#denominator];
  }

  /** Moves to a point that satisfies the rows, or combines them to a negative constant. Rows may be added later. */
  solve(rows: readonly Row[]): Combination | undefined {
    const size = this.#size;
    for (;;) {
      this.#worker.work(2 + ((rows.length + size * size) >> 3));
      const broken = rows.findIndex((row) => this.#coefficient(row, size) < 0n);
      if (broken < 0) return undefined;
      const row = Array.from({ length: size + 1 }, (_, k) => this.#coefficient(item(rows, broken), k));
      let entering = -1;
      for (const [k, tight] of this.#tight.entries()) {
        const helps = tight === FREE ? item(row, k) !== 0n : item(row, k) > 0n;
        if (helps && (entering < 0 || tight < item(this.#tight, entering))) entering = k;
      }
      if (entering < 0)
        return [
          [broken, this.#denominator],
          ...this.#tight.flatMap((tight, k) =>
            item(row, k) === 0n ? [] : [[tight, -item(row, k)] as const],
          ),
        ];
      this.#pivot(row, entering);
      this.#tight[entering] = broken;
    }
  }

  /** Gomory's cut: a combination that, once rounded, rules out the present point if that is not whole. */
  cut(): Combination | undefined {
    const denominator = this.#denominator;
    const rest = (value: bigint): bigint => ((value % denominator) + denominator) % denominator;
    for (const unknown of this.#unknowns) {
      if (rest(item(unknown, this.#size)) === 0n) continue;
      const cut = this.#tight
        .map((tight, k) => [tight, rest(item(unknown, k))] as const)
        .filter(([, times]) => times !== 0n);
      if (cut.length > 0 && cut.every(([tight]) => tight !== FREE)) return cut;
    }
    return undefined;
  }

  #coefficient({ constant, terms }: Row, k: number): bigint {
    let sum = k === this.#size ? constant * this.#denominator : 0n;
    for (const [unknown, coefficient] of terms) sum += coefficient * item(item(this.#unknowns, unknown), k);
    return sum;
  }

  #pivot(row: readonly bigint[], entering: number): void {
    const pivot = item(row, entering);
    const sign = pivot < 0n ? -1n : 1n;
    const divisor = sign * this.#denominator;
    this.#unknowns = this.#unknowns.map((unknown) => {
      const own = item(unknown, entering);
      if (own === 0n && pivot === divisor) return unknown;
      return unknown.map((each, k) =>
        k === entering ? sign * own : (each * pivot - own * item(row, k)) / divisor,
      );
    });
    this.#denominator = sign * pivot;
  }
}
