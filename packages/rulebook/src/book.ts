/** One rule or law, with each line as it is written. */
export interface ShownRule {
  readonly kind: "given" | "diverges" | "wrong" | "law";
  /** As a derivation names it. */
  readonly name: string;
  readonly premises: readonly string[];
  readonly conclusion: string;
  /** Whether it may be used for ever in one derivation, and so has a double line. */
  readonly coinductive: boolean;
}

/** The rules of one kind for one judgment, or the laws. */
export interface Section {
  readonly kind: ShownRule["kind"];
  /** The judgment's form. The laws have none. */
  readonly form?: string;
  readonly rules: readonly ShownRule[];
}

export type ShownSort = { readonly metavariables: readonly string[] } & (
  | { readonly kind: "name" | "integer" | "boolean" }
  | { readonly kind: "map"; readonly key: string; readonly value: string }
  | { readonly kind: "syntax"; readonly alternatives: readonly string[] }
  | { readonly kind: "subset"; readonly of: string; readonly alternatives: readonly string[] }
);

/** A way to run or to analyse a program. */
export interface ShownEntry {
  readonly kind: "semantics" | "analysis";
  readonly name: string;
  readonly goal: string;
}

/** A piece of a formula. A symbol that was spelled in ASCII, such as `|-`, has its proper form, `⊢`. */
export type Piece =
  | {
      readonly kind: "metavariable";
      readonly text: string;
      readonly subscript: string;
      readonly primes: number;
    }
  | { readonly kind: "keyword" | "symbol" | "number" | "space"; readonly text: string };

/** A definition as a reader sees it, whatever it is to be set in. */
export interface Rulebook {
  readonly name: string;
  readonly sorts: readonly ShownSort[];
  /** The metavariable that stands for the program in `entries`. */
  readonly program: string;
  readonly entries: readonly ShownEntry[];
  readonly sections: readonly Section[];
  /** Splits any formula of this book for typesetting. */
  pieces(formula: string): Piece[];
}
