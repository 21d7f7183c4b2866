import type { Entry, Judgment } from "../model/definition.js";
import type { Term } from "../terms/term.js";
import type { Polynomial } from "./polynomial.js";
import type { Range, Symbolic } from "./symbolic.js";

/** Terms with holes. Its instances come from filling the holes so that every fact is at least 0. */
export interface Case {
  /** They are numbered from 0. In a pattern's result, the numbers go on from those of the pattern. */
  readonly holes: readonly Range[];
  readonly terms: readonly Symbolic[];
  readonly facts: readonly Polynomial[];
}

/** The least set of terms that has every instance of these cases. Each has one term, which is not a bare hole. */
export type Family = readonly Case[];

/**
 * A set of goals, whose inputs are `terms`, with a claim: each of them diverges, or gives an instance of one of
 * `results`. So one without results claims divergence, and one with results is a *summary*.
 */
export interface Pattern extends Case {
  readonly judgment: Judgment;
  readonly results: readonly Case[];
  /** If so, it has no results and claims only that: its goals may go wrong. It serves to rule other rules out. */
  readonly fails: boolean;
}

/** A positive multiple of a product of facts, which are given by their places, and perhaps of a square. */
export interface Product {
  readonly times: bigint;
  readonly facts: readonly number[];
  readonly square?: Polynomial;
}

/**
 * A hint: these facts cannot all hold. Each step is a sum, which is rounded and joins the facts. The last one is a
 * negative constant.
 */
export interface Lemma {
  readonly facts: readonly Polynomial[];
  readonly steps: readonly (readonly Product[])[];
}

/** That a program diverges under a semantics. */
export interface Certificate {
  readonly semantics: Entry;
  readonly program: Term;
  readonly families: readonly Family[];
  readonly patterns: readonly Pattern[];
  readonly lemmas: readonly Lemma[];
  /** No summary is used for the program's first so many goals, which are simply run. */
  readonly stem: number;
  /** The most goals on one path. */
  readonly longest: number;
}
