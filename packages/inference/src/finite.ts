import type { Derivation, Inference, Rule } from "./derivation.js";

/** (A, c), section 2. Judgments are compared as the keys of a Map are. */
export interface GroundRule<J> {
  readonly premises: readonly J[];
  readonly conclusion: J;
}

export interface FixedPoint<J> {
  readonly members: ReadonlySet<J>;
  /** The rules for `checkDerivation`, each named by its place in the rule set. */
  readonly rules: readonly Rule<J>[];
  /** A derivation of a member, or nothing for any other judgment. All derivations share their steps. */
  derivation(judgment: J): Derivation<J> | undefined;
}

/** F(S): what one step infers from S. */
export const infer = <J>(rules: readonly GroundRule<J>[], from: ReadonlySet<J>): Set<J> =>
  new Set(
    rules.filter(({ premises }) => premises.every((j) => from.has(j))).map(({ conclusion }) => conclusion),
  );

/** F(S) ⊆ S */
export const isClosed = <J>(rules: readonly GroundRule<J>[], set: ReadonlySet<J>): boolean =>
  [...infer(rules, set)].every((j) => set.has(j));

/** S ⊆ F(S) */
export function isConsistent<J>(rules: readonly GroundRule<J>[], set: ReadonlySet<J>): boolean {
  const inferred = infer(rules, set);
  return [...set].every((j) => inferred.has(j));
}

interface Entry<J> extends GroundRule<J> {
  readonly name: string;
  /** For the least fixed point, the premises not yet derived. For the greatest, those refuted. */
  count: number;
}

/** The rules, and for each judgment the rules that have it as a premise. */
function index<J>(rules: readonly GroundRule<J>[]): { entries: Entry<J>[]; users: Map<J, Entry<J>[]> } {
  const entries = rules.map(({ premises, conclusion }, place) => ({
    premises,
    conclusion,
    name: String(place),
    count: 0,
  }));
  const users = new Map<J, Entry<J>[]>();
  for (const entry of entries) {
    for (const premise of entry.premises) {
      const known = users.get(premise);
      if (known) known.push(entry);
      else users.set(premise, [entry]);
    }
  }
  return { entries, users };
}

const schemaOf = <J>({ name, premises, conclusion }: Entry<J>, coinductive: boolean): Rule<J> => ({
  name,
  coinductive,
  check(claimed, given) {
    const same = given.length === premises.length && premises.every((premise, i) => premise === given[i]);
    return same && claimed === conclusion ? undefined : "its premises or its conclusion differ";
  },
});

/** One equation for each member, by the rule chosen for it: the construction in the proof of theorem 1. */
function fixedPoint<J>(
  entries: readonly Entry<J>[],
  chosen: ReadonlyMap<J, Entry<J>>,
  coinductive: boolean,
): FixedPoint<J> {
  const places = new Map([...chosen.keys()].map((judgment, place) => [judgment, place]));
  const steps = [...chosen.values()].map(
    ({ name, premises, conclusion }): Inference<J> => ({
      rule: name,
      conclusion,
      premises: premises.map((j) => places.get(j) ?? -1),
    }),
  );
  return {
    members: new Set(chosen.keys()),
    rules: entries.map((entry) => schemaOf(entry, coinductive)),
    derivation(judgment) {
      const root = places.get(judgment);
      return root === undefined ? undefined : { root, steps };
    },
  };
}

/** The inductive interpretation, in time linear in the rules: a rule fires when its last premise is derived. */
export function leastFixedPoint<J>(rules: readonly GroundRule<J>[]): FixedPoint<J> {
  const { entries, users } = index(rules);
  for (const entry of entries) entry.count = entry.premises.length;
  const ready = entries.filter(({ count }) => count === 0);
  const chosen = new Map<J, Entry<J>>();
  for (const entry of ready) {
    if (chosen.has(entry.conclusion)) continue;
    chosen.set(entry.conclusion, entry);
    for (const user of users.get(entry.conclusion) ?? []) if (--user.count === 0) ready.push(user);
  }
  return fixedPoint(entries, chosen, false);
}

/** The coinductive interpretation, in time linear in the rules: a judgment falls when its last rule does. */
export function greatestFixedPoint<J>(rules: readonly GroundRule<J>[]): FixedPoint<J> {
  const { entries, users } = index(rules);
  const support = new Map<J, number>();
  for (const { conclusion } of entries) support.set(conclusion, (support.get(conclusion) ?? 0) + 1);
  const refuted = [...users.keys()].filter((judgment) => !support.has(judgment));
  for (const judgment of refuted) {
    for (const user of users.get(judgment) ?? []) {
      if (user.count++ > 0) continue;
      const left = (support.get(user.conclusion) ?? 0) - 1;
      support.set(user.conclusion, left);
      if (left === 0) refuted.push(user.conclusion);
    }
  }
  const standing = entries.filter(({ count }) => count === 0);
  return fixedPoint(entries, new Map(standing.map((entry) => [entry.conclusion, entry])), true);
}
