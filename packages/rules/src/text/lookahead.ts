import { UNBOUNDED } from "./form.js";

/** For each token, the least that it demands of a form that ends just before it, or `UNBOUNDED` if it cannot follow. */
export interface Lookahead {
  readonly id: number;
  readonly demands: readonly number[];
}

/** Makes each distinct lookahead once, and remembers the operations on them. */
export class Lookaheads {
  /** Grows with the time that has been spent here. */
  work = 0;
  readonly #tokens: number;
  readonly #distinct = new Map<string, Lookahead>();
  readonly #results = new Map<string, Lookahead>();

  constructor(tokens: number) {
    this.#tokens = tokens;
  }

  of(tokens: ReadonlySet<number>, demand: number): Lookahead {
    return this.#intern(Array.from({ length: this.#tokens }, (_, t) => (tokens.has(t) ? demand : UNBOUNDED)));
  }

  union(a: Lookahead | undefined, b: Lookahead): Lookahead {
    if (a === undefined || a === b) return b;
    return this.#map(`${a.id}+${b.id}`, a, (demand, t) => Math.min(demand, b.demands[t] ?? UNBOUNDED));
  }

  /** The tokens that may follow a form of this strength. */
  allowing(lookahead: Lookahead, strength: number): Lookahead {
    return this.#map(`${lookahead.id}<${strength}`, lookahead, (demand) =>
      demand <= strength ? demand : UNBOUNDED,
    );
  }

  /** The same tokens, demanding nothing. */
  relaxed(lookahead: Lookahead): Lookahead {
    return this.#map(`${lookahead.id}`, lookahead, (demand) => (demand < UNBOUNDED ? 0 : UNBOUNDED));
  }

  #map(key: string, { demands }: Lookahead, change: (demand: number, token: number) => number): Lookahead {
    this.work++;
    const result = this.#results.get(key) ?? this.#intern(demands.map(change));
    this.#results.set(key, result);
    return result;
  }

  #intern(demands: readonly number[]): Lookahead {
    this.work += demands.length;
    const key = demands.map((demand) => (demand < UNBOUNDED ? demand : "")).join();
    const lookahead = this.#distinct.get(key) ?? { id: this.#distinct.size, demands };
    this.#distinct.set(key, lookahead);
    return lookahead;
  }
}
