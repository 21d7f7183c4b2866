import type { Fixity } from "../model/grammar.js";

/** A place in a form, and the forms that may fill it. A sort lists the forms of the sorts that it includes. */
export interface Category<V> {
  readonly forms: Form<V>[];
}

/** A production as the parser sees it. It is never empty, and never one category alone. */
export interface Form<V> extends Fixity {
  /** A number is a token. */
  readonly symbols: readonly (number | Category<V>)[];
  /** Of several readings, only the cheapest count. */
  readonly cost: number;
  /** A dangling `else`: it costs more if the symbol at `place` ends in a form of this level or lower. */
  readonly shuns?: { readonly place: number; readonly level: number };
  /** Given the values of its categories, names and integers. Gives nothing if they do not fit. */
  build(values: V[], start: number, end: number): V | undefined;
}

export const category = <V>(): Category<V> => ({ forms: [] });

/** A form that levels do not concern, unless `more` says otherwise. */
export const form = <V>(
  symbols: Form<V>["symbols"],
  build: Form<V>["build"],
  more: Partial<Form<V>> = {},
): Form<V> => ({
  symbols,
  build,
  cost: more.cost ?? 0,
  shuns: more.shuns,
  level: more.level ?? 0,
  associativity: more.associativity ?? "none",
  leftOpen: more.leftOpen ?? false,
  rightOpen: more.rightOpen ?? false,
});

/**
 * A form's strength is twice its level. At an open end it demands that much of each form that faces it, or one
 * more where it does not associate. That holds all the way down the subterm's edge, so that in `f λx. a b` the
 * function takes the `b`.
 */
export const strength = ({ level }: Pick<Fixity, "level">): number => 2 * level;

export const leftDemand = (fixity: Fixity): number =>
  fixity.leftOpen ? strength(fixity) + (fixity.associativity === "left" ? 0 : 1) : 0;

export const rightDemand = (fixity: Fixity): number =>
  fixity.rightOpen ? strength(fixity) + (fixity.associativity === "right" ? 0 : 1) : 0;

/** Stronger than any form. */
export const UNBOUNDED = 2 ** 29;
