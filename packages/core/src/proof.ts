export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** A proof is data. Only the proof system that it names knows the shape of `data`. */
export interface Proof {
  readonly system: string;
  readonly data: unknown;
}

/** What a checked proof establishes. */
export type Statement<P> =
  | { readonly claim: "value"; readonly program: P; readonly value: P }
  /** `semantics` is given if the claim is about one that `run` does not use, and the system's name does not say so. */
  | { readonly claim: "wrong" | "diverges"; readonly program: P; readonly semantics?: string }
  /** Anything else, such as a typing. */
  | { readonly claim: "other"; readonly describe: (notation: Notation<P>) => string };

export type Checked<P> =
  | { readonly valid: true; readonly statement: Statement<P> }
  | { readonly valid: false; readonly step?: string; readonly cause: string };

/** Writes a program for a reader, in about `width` characters at most. */
export type Notation<P> = (program: P, width?: number) => string;
