import type { Source } from "@coeval/core";
import type { Expression, Meta, Test } from "./expression.js";
import type { Grammar, Production, Slot } from "./grammar.js";

export interface Judgment {
  /** Its place among the definition's judgments. */
  readonly id: number;
  /** Its slots are the inputs and the outputs, in the order in which they are written. */
  readonly form: Production;
  readonly inputs: readonly Slot[];
  readonly outputs: readonly Slot[];
  readonly rules: readonly Rule[];
}

/** A judgment with terms in its places. */
export interface Instance {
  readonly kind: "judgment";
  readonly judgment: Judgment;
  readonly inputs: readonly Expression[];
  readonly outputs: readonly Expression[];
}

export interface Written {
  /** As it stands in the file, with single spaces. */
  readonly text: string;
  /** Its offset in the file. */
  readonly at: number;
}

/** `where P = E` is a `match`, and every other `where` is a `test`. */
export type Condition =
  | Instance
  | { readonly kind: "match"; readonly pattern: Expression; readonly value: Expression }
  | Test
  | { readonly kind: "emit"; readonly value: Expression };

export type Premise = Condition & Written;

export interface Rule {
  /** Its place among the definition's rules. */
  readonly id: number;
  readonly name: string;
  readonly premises: readonly Premise[];
  readonly conclusion: Instance & Written;
}

/** One alternative below a law's dashes. `diverges` is about the goal of `instance`, and ignores its outputs. */
export type Claim = (Condition | { readonly kind: "diverges"; readonly instance: Instance }) & Written;

export interface LawStatement {
  readonly name: string;
  /** What the law ranges over: the metavariables that are needed before anything gives them a value. */
  readonly inputs: readonly Meta[];
  readonly premises: readonly Premise[];
  /** One of them must hold. */
  readonly claims: readonly Claim[];
}

/** A `semantics` or an `analysis`. The inputs of its instance hold no metavariable but the program's. */
export interface Entry {
  readonly name: string;
  readonly instance: Instance & Written;
  /** What makes up the result: the outputs, or the metavariables that `@gives` picks. */
  readonly gives: readonly Expression[];
}

export interface Definition {
  readonly name: string;
  readonly source: Source;
  readonly grammar: Grammar;
  readonly judgments: readonly Judgment[];
  readonly rules: readonly Rule[];
  readonly laws: readonly LawStatement[];
  readonly program: Meta;
  readonly semantics: readonly Entry[];
  readonly analyses: readonly Entry[];
}

export const emits = ({ rules }: Definition): boolean =>
  rules.some(({ premises }) => premises.some(({ kind }) => kind === "emit"));
