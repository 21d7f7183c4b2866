/** I, section 9.2. `param` and `at` serve only to show results. */
export type Instruction =
  | { readonly _tag: "Var"; readonly index: number }
  | { readonly _tag: "Const"; readonly value: bigint }
  | Clos
  | { readonly _tag: "App"; readonly at: number }
  | { readonly _tag: "Ret" }
  | { readonly _tag: "Nop" }
  /** A free variable of the source. It has no transition. */
  | { readonly _tag: "Free"; readonly name: string; readonly at: number };

export interface Clos {
  readonly _tag: "Clos";
  readonly code: Code;
  readonly param: string;
}

/** C ::= ε | I, C, where ε is `undefined`. */
export type Code = { readonly first: Instruction; readonly rest: Code } | undefined;
