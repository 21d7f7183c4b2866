import type { Head, Leaf, Production, Shape, Slot, Sort } from "../model/grammar.js";

/** Sorts and productions refer to each other, so they are made empty and then filled in. */
export type Draft<A> = { -readonly [K in keyof A]: A[K] };

/** What every sort starts with. */
export const emptyMembers = (id: number, name: string) => ({
  id,
  name,
  metavariables: [] as readonly string[],
  heads: new Set<Head>() as ReadonlySet<Head>,
  whole: new Set<Head>() as ReadonlySet<Head>,
  carrier: new Set<Head>() as ReadonlySet<Head>,
  subsets: 0,
  literals: new Set<Leaf>() as ReadonlySet<Leaf>,
});

/** The reader of definitions alone may change these, and only before it hands them out. */
export const draft = <A extends Sort | Production | Slot | Shape>(made: A): Draft<A> => made;
