/** A name, an integer or a boolean. An integer is a `number` if it is a safe one, and only otherwise a `bigint`. */
export type Leaf = string | number | bigint | boolean;

export type BuiltIn = "name" | "integer" | "boolean";

/** What a term is at its root. */
export type Head = BuiltIn | Production | MapSort;

interface Members {
  /** Its place among the definition's sorts. */
  readonly id: number;
  /** Its first metavariable, or the kind of a built-in sort that has none. */
  readonly name: string;
  readonly metavariables: readonly string[];
  /** The heads that a member can have. */
  readonly heads: ReadonlySet<Head>;
  /** The heads with which every term is a member. Without subsets, these are all of `heads`. */
  readonly whole: ReadonlySet<Head>;
  /** The heads that may be written in a place of this sort: a subset is read as the sort that it is taken from. */
  readonly carrier: ReadonlySet<Head>;
  /** The bits of the subsets that it is or includes. */
  readonly subsets: number;
  /** Leaves that are members though others of their kind are not, as in `v ⊂ e ::= 0 | succ v`. */
  readonly literals: ReadonlySet<Leaf>;
}

/** There is one of each kind, however many lines declare its metavariables. */
export interface BuiltInSort extends Members {
  readonly kind: BuiltIn;
}

export interface MapSort extends Members {
  readonly kind: "map";
  readonly key: Sort;
  readonly value: Slot;
}

export interface SyntaxSort extends Members {
  readonly kind: "syntax";
  /** Its own, without those of the sorts that it includes. */
  readonly productions: readonly Production[];
  /** The alternatives that are one metavariable. Alternatives `true` and `false` count as the booleans. */
  readonly includes: readonly Sort[];
}

export interface Subset extends Members {
  readonly kind: "subset";
  readonly of: Sort;
  readonly alternatives: readonly Shape[];
}

export type Sort = BuiltInSort | MapSort | SyntaxSort | Subset;

/** A pattern whose metavariables are independent. */
export type Shape =
  | { readonly kind: "meta"; readonly name: string; readonly sort: Sort }
  | { readonly kind: "literal"; readonly value: Leaf }
  | { readonly kind: "node"; readonly production: Production; readonly args: readonly Shape[] };

/** The `space` of a place where a name is only a label, such as a record's field. */
export const LABEL = -1;

/** A place for a subterm. */
export interface Slot {
  readonly metavariable: string;
  readonly sort: Sort;
  /** The namespace of a name that stands here. A binder of type variables does not bind term variables. */
  readonly space: number;
  /** Whether the name here is bound by this node. */
  readonly binds: boolean;
  /** The slots of this node whose names are bound in this one. */
  readonly boundBy: readonly number[];
}

/** `spaced` if a space stands before it in the production. */
export type Part =
  | { readonly terminal: string; readonly spaced: boolean }
  | { readonly slot: number; readonly spaced: boolean };

export type Associativity = "left" | "right" | "none";

/** An end is open if it is a metavariable whose sort is or includes the production's own. */
export interface Fixity {
  readonly level: number;
  readonly associativity: Associativity;
  readonly leftOpen: boolean;
  readonly rightOpen: boolean;
}

export interface Production extends Fixity {
  /** Its place among the definition's productions. It is negative for one that only arranges terms for printing. */
  readonly id: number;
  /** Absent from one that only arranges terms for printing, such as the form of a judgment. */
  readonly sort: SyntaxSort | undefined;
  /** As it was written. */
  readonly text: string;
  readonly parts: readonly Part[];
  readonly slots: readonly Slot[];
  /** Whether it has `@list`: samples never nest it to the left. */
  readonly list: boolean;
  /** The alternatives of subsets that have this production at their root, each with its subset's bit. */
  readonly shapes: readonly { readonly bit: number; readonly args: readonly Shape[] }[];
}

export interface Comment {
  readonly open: string;
  /** Without this, it ends with its line. */
  readonly close?: string;
}

export interface Grammar {
  readonly sorts: readonly Sort[];
  readonly productions: readonly Production[];
  readonly builtIn: Readonly<Record<BuiltIn, BuiltInSort>>;
  /** From another spelling to the terminal that it stands for. */
  readonly aliases: ReadonlyMap<string, string>;
  readonly comments: readonly Comment[];
  /** The terminals of productions, and their aliases. None of them can be a name. */
  readonly reserved: ReadonlySet<string>;
}

/** Whether any term of the language can hold a leaf of this kind. */
export const hasLeaves = ({ builtIn, sorts }: Grammar, kind: BuiltIn): boolean =>
  builtIn[kind].metavariables.length > 0 ||
  sorts.some((sort) =>
    (sort.kind === "map" ? [sort.key, sort.value.sort] : [sort]).some(
      (each) => sort !== builtIn[kind] && each.carrier.has(kind),
    ),
  );

/** The sort that a place of this sort is read as. */
export const baseOf = (sort: Sort): Sort => (sort.kind === "subset" ? baseOf(sort.of) : sort);

export const isWithin = <A>(some: ReadonlySet<A>, all: ReadonlySet<A>): boolean =>
  [...some].every((each) => all.has(each));

/** Whether every member of `inner` is plainly a member of `outer`. A no may be too cautious. */
export const includes = (outer: Sort, inner: Sort): boolean =>
  isWithin(inner.heads, outer.whole) ||
  (isWithin(inner.whole, outer.whole) &&
    isWithin(inner.literals, outer.literals) &&
    (inner.subsets & ~outer.subsets) === 0);

/** A production that only arranges terms for printing. */
export const arrangement = (
  text: string,
  parts: readonly Part[],
  slots: readonly Slot[] = [],
): Production => ({
  id: -1,
  sort: undefined,
  text,
  parts,
  slots,
  list: false,
  shapes: [],
  level: 0,
  associativity: "none",
  leftOpen: false,
  rightOpen: false,
});
