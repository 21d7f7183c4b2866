import type { Premise, Rule } from "../model/definition.js";
import type { Lemma } from "./certificate.js";
import type { Polynomial } from "./polynomial.js";
import type { Hole, Range, Symbolic, SymbolicGoal } from "./symbolic.js";

/** A rule as far as it has been applied to a goal. */
export interface Application {
  readonly goal: SymbolicGoal;
  readonly rule: Rule;
  /** The values of its metavariables, by name. */
  readonly bindings: ReadonlyMap<string, Symbolic>;
  /** One for each judgment among its premises that has held. */
  readonly premises: readonly Derived[];
}

/** That a goal gives these outputs. */
export type Derived = { readonly goal: SymbolicGoal; readonly outputs: readonly Symbolic[] } & (
  | ({ readonly kind: "rule" } & Application)
  /** By the `use` above in the tree that has this `id`. */
  | { readonly kind: "summary"; readonly id: number; readonly pattern: number }
);

/** A rule that waits for the goal of `premise`. */
export interface Waiting extends Application {
  readonly premise: Premise;
}

/** A point where the run learns something. Each has branches, in the order that is given here. */
export type Move =
  /** Two branches: `fact` is at least 0, or it is negative. */
  | { readonly kind: "test"; readonly fact: Polynomial }
  /** One for each case of the hole's family. From there on, the hole is that branch's term. */
  | { readonly kind: "cases"; readonly hole: Hole }
  /** One, whose new hole is the truncated quotient q. The remainder is written as dividend − divisor × q. */
  | { readonly kind: "quotient"; readonly dividend: Polynomial; readonly divisor: Polynomial }
  /** One, whose new hole is the size of a map that has a `rest`. */
  | { readonly kind: "size"; readonly map: Symbolic }
  /**
   * `goal` is the instance of a pattern whose holes are `witnesses`. If it diverges, so does the root, by the rules
   * in `waiting`, of which the root's is first. If not, there is a branch for each result, with the outputs as its terms.
   */
  | {
      readonly kind: "use";
      readonly id: number;
      readonly pattern: number;
      readonly goal: SymbolicGoal;
      readonly witnesses: readonly Symbolic[];
      readonly waiting: readonly Waiting[];
    };

/** What is known in a branch, beside what was known above it. */
export interface Assumption {
  readonly holes: readonly { readonly id: number; readonly range: Range }[];
  readonly terms: readonly Symbolic[];
  readonly facts: readonly Polynomial[];
}

export type Leaf =
  /** The lemma's facts are among those above, in their rounded form. */
  | { readonly kind: "impossible"; readonly lemma: Lemma }
  /** The root gives the instance of its pattern's result whose holes, after the pattern's own, are `witnesses`. */
  | {
      readonly kind: "returns";
      readonly derived: Derived;
      readonly result: number;
      readonly witnesses: readonly Symbolic[];
    };

/**
 * The symbolic run of one goal. A pattern's holes keep their numbers in it, and its facts hold at the root. Rules that
 * fail leave no trace but their splits. It may be as deep as a path is long.
 */
export type Tree = Leaf | (Move & { readonly branches: readonly (Assumption & { readonly next: Tree })[] });

/** All that the checker did for a certificate. */
export interface Forest {
  readonly goal: SymbolicGoal;
  /** The run of the program's own goal. */
  readonly start: Tree;
  /** Nothing for a pattern that `fails`: a proof of divergence alone has no need of those. */
  readonly patterns: readonly (Tree | undefined)[];
}
