import type { Drawing, DrawnStep } from "@coeval/core";

export type Tree = NonNullable<Drawing["tree"]>;

/** What lets a reader point at a step: its name in a `Folding`, and the step itself. */
export interface Handle {
  readonly id: string;
  readonly step: DrawnStep;
}

/** An inference that is drawn in full. Its conclusion is wrapped into lines. */
export interface Node {
  readonly kind: "node";
  /** Empty if rule names are left out. */
  readonly rule: string;
  readonly line: DrawnStep["line"];
  readonly conclusion: string[];
  readonly note: readonly string[];
  readonly premises: Premise[];
  readonly handle?: Handle;
  /** Set if anything refers to it by name. */
  label?: string;
  /** Set if an arrow comes to it from the leaf that its last premises lead to. */
  arrow?: boolean;
}

/** A premise that is drawn elsewhere. `back` if that is below it, so that it closes a cycle. */
export interface Reference {
  readonly kind: "reference";
  readonly target: Node;
  readonly back: boolean;
  /** The judgment again, for a reference back. */
  readonly conclusion: readonly string[];
  arrow?: boolean;
}

/** A premise whose derivation is left out. It may lack even its judgment. */
export interface Fold {
  readonly kind: "fold";
  readonly conclusion: readonly string[];
  readonly handle?: Handle;
}

/** Steps that are left out of the middle of a chain. */
export interface Gap {
  readonly kind: "gap";
  readonly steps: number;
  readonly premises: [Premise];
  /** Of the lowest step that is left out. */
  readonly handle: Handle;
}

/** A finite picture of a derivation, which every format draws in its own way. */
export type Premise = Node | Reference | Fold | Gap;

/** Columns between two premises. */
export const SPACING = 3;

export const premisesOf = (premise: Premise): Premise[] => ("premises" in premise ? premise.premises : []);

export const nameOf = ({ rule, label }: Node): string => (label ? `${rule} [${label}]`.trim() : rule);

/** What stands above a part other than the first. */
export const headingOf = ({ label }: Node): string => `${label}:`;

/** What stands in the place of a line. A reference with an arrow needs nothing. */
export function signOf(premise: Exclude<Premise, Node>): string[] {
  if (premise.kind === "fold") return ["⋮"];
  if (premise.kind === "gap") return [`⋮ ${premise.steps} more step${premise.steps === 1 ? "" : "s"}`];
  return premise.arrow ? [] : [`${premise.back ? "back to" : "see"} ${premise.target.label}`];
}
