/** The classification of some closed terms of one size. It is plain data, and is saved as it is. */
export interface Tally {
  readonly terms: number;
  readonly value: number;
  readonly wrong: number;
  readonly diverges: number;
  readonly unknown: number;
  /** Of those that diverge, how many each prover decided. `recurrence` is a call that recurs, apart from code that never runs. */
  readonly by: Readonly<Record<string, number>>;
  /** The longest run that ends. Of several, it is the term whose text sorts first. */
  readonly longest: { readonly steps: number; readonly term: string } | null;
  /** The terms that are unknown, sorted. */
  readonly holdouts: readonly string[];
}

export const NOTHING: Tally = {
  terms: 0,
  value: 0,
  wrong: 0,
  diverges: 0,
  unknown: 0,
  by: {},
  longest: null,
  holdouts: [],
};

export function longer(a: Tally["longest"], b: Tally["longest"]): Tally["longest"] {
  if (a === null || b === null) return a ?? b;
  return a.steps > b.steps || (a.steps === b.steps && a.term <= b.term) ? a : b;
}

/** The result does not depend on the order of the parts. */
export function sum(parts: readonly Tally[]): Tally {
  const total = (key: "terms" | "value" | "wrong" | "diverges" | "unknown"): number =>
    parts.reduce((count, part) => count + part[key], 0);
  const by = new Map<string, number>();
  for (const [name, count] of parts.flatMap((part) => Object.entries(part.by)))
    by.set(name, (by.get(name) ?? 0) + count);
  return {
    terms: total("terms"),
    value: total("value"),
    wrong: total("wrong"),
    diverges: total("diverges"),
    unknown: total("unknown"),
    by: Object.fromEntries([...by].sort(([a], [b]) => (a < b ? -1 : 1))),
    longest: parts.map((part) => part.longest).reduce(longer, null),
    holdouts: parts.flatMap((part) => part.holdouts).sort(),
  };
}
