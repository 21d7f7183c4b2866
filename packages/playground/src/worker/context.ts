import { type Budget, Meter } from "@coeval/core";
import { type Bench, type Operation, Workbench } from "@coeval/driver";
import {
  abbreviator,
  type PrintOptions,
  prelude,
  print,
  readProgram,
  Scope,
  type Term,
} from "@coeval/syntax";
import * as Effect from "effect/Effect";
import type { Subject } from "../protocol.js";

/** Computes each value at most once. */
export function remembered<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, { readonly value: V }>();
  return (key) => {
    const entry = known.get(key) ?? { value: compute(key) };
    known.set(key, entry);
    return entry.value;
  };
}

/** A program that has been read, and the means to work on one of its terms. */
export class Context {
  readonly bench: Bench;
  readonly scope: Scope;
  readonly terms: readonly Term[];
  readonly #place: number;
  readonly #abbreviate: PrintOptions["abbreviate"];

  /** Throws `ReadError`. */
  constructor(bench: Bench, subject: Subject) {
    const { items, scope } = readProgram(
      { name: "program", text: subject.text },
      subject.prelude ? prelude() : Scope.empty,
    );
    this.bench = bench;
    this.scope = scope;
    this.terms = items.map(({ term }) => term);
    this.#place = subject.term;
    this.#abbreviate = abbreviator(scope.abbreviations());
  }

  get term(): Term {
    const term = this.terms[this.#place];
    if (term === undefined) throw new RangeError("the program has no such term");
    return term;
  }

  show(term: Term, options: PrintOptions): string {
    return print(term, { greek: true, abbreviate: this.#abbreviate, ...options });
  }

  meter(): Meter {
    return new Meter(this.bench.budget);
  }

  perform<A>(operation: Operation<A>, limits: Partial<Budget> = {}): A {
    const bench = { ...this.bench, budget: { ...this.bench.budget, ...limits } };
    return Effect.runSync(Effect.provideService(operation, Workbench, bench));
  }
}
