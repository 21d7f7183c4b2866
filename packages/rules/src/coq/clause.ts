import type { Instance, Judgment, Rule, Written } from "../model/definition.js";
import type { Expression, Test } from "../model/expression.js";
import type { Production, Sort } from "../model/grammar.js";
import { type Code, infix, type Variable } from "./code.js";
import type { Type } from "./types.js";

export interface Typed extends Variable {
  readonly type: Type;
}

/** Made of constructors and of variables that occur once, so that Coq can match it. */
export type Pattern = {
  readonly code: Code;
  /** Whether it matches every term of its type. */
  readonly total: boolean;
} & (
  | { readonly kind: "variable"; readonly variable: Typed }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "node"; readonly production: Production; readonly args: readonly Pattern[] }
);

export interface Ask {
  readonly kind: "ask";
  readonly premise: Instance & Written;
  readonly inputs: readonly Code[];
  readonly outputs: readonly Pattern[];
  /** Its events, if its judgment can emit any. */
  readonly trace: Variable | undefined;
  /** The number of variables that are bound before its outputs. */
  readonly known: number;
}

export interface Let {
  readonly kind: "let";
  readonly source: Expression;
  readonly value: Code;
  /** Whether `value` is an option. */
  readonly partial: boolean;
  readonly pattern: Pattern;
}

export interface Need {
  readonly kind: "need";
  readonly source: Test | { readonly kind: "member"; readonly variable: Typed; readonly sort: Sort };
  readonly claim: Code;
  /** Whether the claim is the negation of an equation. Otherwise it is an equation. */
  readonly negative: boolean;
  /** Whether the claim is about a function that compares terms, and not about the terms themselves. */
  readonly computed?: boolean;
  /** The claim is that this variable is this term. So a constructor has the term in its place, and no premise. */
  readonly alias?: readonly [Variable, Code];
}

export type Step =
  Ask | Let | Need | { readonly kind: "emit"; readonly source: Expression; readonly event: Code };

/** A rule, taken apart into steps that Coq can both state and run. */
export interface Clause {
  readonly rule: Rule;
  readonly judgment: Judgment;
  /** In the order in which they get their values. One without a type is a trace. */
  readonly variables: readonly (Variable & { readonly type?: Type })[];
  readonly inputs: readonly Pattern[];
  readonly steps: readonly Step[];
  readonly outputs: readonly Code[];
}

/** One constructor: that of the rule itself, or that for the divergence of the premise `ask`. */
export interface Reading {
  readonly clause: Clause;
  readonly ask: Ask | undefined;
  /** Its arguments: first these variables, and then a proof for each of these steps. */
  readonly variables: Clause["variables"];
  readonly premises: readonly (Ask | Let | Need)[];
  readonly aliases: ReadonlyMap<Variable, Code>;
}

export const asksOf = ({ steps }: Clause): Ask[] => steps.filter((step) => step.kind === "ask");

/** The events of a rule's premises, one after the other. */
export const traceOf = ({ steps }: Clause): Code =>
  steps.reduceRight<Code>((rest, step) => {
    if (step.kind === "emit") return infix([step.event], "::", rest);
    if (step.kind !== "ask" || !step.trace) return rest;
    return rest === "[]" ? step.trace : infix(step.trace, "++", rest);
  }, "[]");

/** The steps that are taken, up to and with `ask`. */
export const stepsTo = ({ steps }: Clause, ask: Ask | undefined): readonly Step[] =>
  ask ? steps.slice(0, steps.indexOf(ask) + 1) : steps;

export function readingOf(clause: Clause, ask?: Ask): Reading {
  const steps = stepsTo(clause, ask);
  const aliases = new Map(steps.flatMap((step) => (step.kind === "need" && step.alias ? [step.alias] : [])));
  return {
    clause,
    ask,
    variables: clause.variables.slice(0, ask?.known).filter((variable) => !aliases.has(variable)),
    premises: steps.flatMap((step) =>
      step.kind === "emit" || (step.kind === "need" && step.alias) ? [] : [step],
    ),
    aliases,
  };
}
