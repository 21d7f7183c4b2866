/** A rule schema. It stands for every instance that `check` accepts. */
export interface Rule<J> {
  readonly name: string;
  /** What a drawing writes beside the line, if not the name. */
  readonly label?: string;
  /** Only coinductive rules may lie on a cycle. */
  readonly coinductive: boolean;
  /** Drawn as a judgment that no rule gives, in a derivation of failure. */
  readonly failure?: boolean;
  /** Why this is not an instance of the rule, or nothing if it is one. */
  check(conclusion: J, premises: readonly J[]): string | undefined;
}

/** x = (premises / conclusion): a guarded equation of section 2.2. Premises are places among the steps. */
export interface Inference<J> {
  readonly id?: string;
  readonly rule: string;
  readonly conclusion: J;
  readonly premises: readonly number[];
}

/** x = x′. It can be written down, but it is never valid. */
export interface Unguarded {
  readonly id?: string;
  readonly sameAs: number;
}

export type Step<J> = Inference<J> | Unguarded;

/** A finite system of equations between derivations. Its solution is a tree, and infinite if there is a cycle. */
export interface Derivation<J> {
  readonly root: number;
  readonly steps: readonly Step<J>[];
}

/** The inference at a place. Throws if there is none, which cannot happen in a checked derivation. */
export function inferenceAt<J>({ steps }: Pick<Derivation<J>, "steps">, place: number): Inference<J> {
  const step = steps[place];
  if (step === undefined || "sameAs" in step) throw new RangeError(`there is no inference at place ${place}`);
  return step;
}

/** For a rule's `check`: the reason that goes with the first condition that is false. */
export const firstUnmet = (
  ...conditions: readonly (readonly [holds: boolean, otherwise: string])[]
): string | undefined => conditions.find(([holds]) => !holds)?.[1];
