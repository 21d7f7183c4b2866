/** A finite or infinite sequence, section 6.1. It can be read any number of times. */
export interface Trace<A> extends Iterable<A> {
  /** Present if the trace is known to be `prefix`, and then `cycle` for ever. A finite trace has no cycle. */
  readonly form?: { readonly prefix: readonly A[]; readonly cycle: readonly A[] };
}

/** prefix.cycle.cycle… */
export const periodic = <A>(prefix: readonly A[], cycle: readonly A[]): Trace<A> => ({
  form: { prefix, cycle },
  *[Symbol.iterator]() {
    yield* prefix;
    while (cycle.length > 0) yield* cycle;
  },
});

/** a₁.a₂…aₙ, or ε for no items. */
export const finite = <A>(items: readonly A[]): Trace<A> => periodic(items, []);

/** A trace whose items are made as they are read, and not kept. */
export const lazy = <A>(items: () => Iterable<A>): Trace<A> => ({
  [Symbol.iterator]: () => items()[Symbol.iterator](),
});

/** t.T. An infinite `first` is never left. */
export function concat<A>(first: Trace<A>, second: Trace<A>): Trace<A> {
  if (first.form && first.form.cycle.length > 0) return first;
  if (first.form && second.form)
    return periodic([...first.form.prefix, ...second.form.prefix], second.form.cycle);
  return lazy(function* () {
    yield* first;
    yield* second;
  });
}

function map<A, B>(trace: Trace<A>, change: (item: A) => B): Trace<B> {
  const all = (items: readonly A[]): B[] => items.map((item) => change(item));
  if (trace.form) return periodic(all(trace.form.prefix), all(trace.form.cycle));
  return lazy(function* () {
    for (const item of trace) yield change(item);
  });
}

/** t b, in a language whose application is `app`. */
export const applyLeft = <A>(trace: Trace<A>, arg: A, app: (fn: A, arg: A) => A): Trace<A> =>
  map(trace, (fn) => app(fn, arg));

/** v t */
export const applyRight = <A>(fn: A, trace: Trace<A>, app: (fn: A, arg: A) => A): Trace<A> =>
  map(trace, (arg) => app(fn, arg));

/** The first `count` items, or all if there are fewer. No later item is made. */
export function take<A>(trace: Iterable<A>, count: number): A[] {
  const items: A[] = [];
  if (count > 0) for (const item of trace) if (items.push(item) >= count) break;
  return items;
}

/**
 * For a trace in which each item determines the next, as in a deterministic reduction: the same trace, with
 * its `form` if it ends or repeats an item within the first `limit`. It makes up to limit²/2 comparisons.
 */
export function findForm<A>(trace: Trace<A>, equal: (a: A, b: A) => boolean, limit: number): Trace<A> {
  const seen: A[] = [];
  for (const item of trace) {
    const earlier = seen.findIndex((other) => equal(other, item));
    if (earlier >= 0) return periodic(seen.slice(0, earlier), seen.slice(earlier));
    if (seen.push(item) > limit) return trace;
  }
  return finite(seen);
}
