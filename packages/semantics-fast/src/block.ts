import type { Var } from "@coeval/syntax";

/** The most arguments that one call passes. Register 0 holds the function, or a value that is returned. */
export const MOST_ARGUMENTS = 3;

/** Where a block finds a word. Every word is read as it was when the block began. */
export interface Source {
  /** `field` is of the closure in register 0, `slot` of the top frame, and `new` an offset among the block's own words. */
  readonly kind: "register" | "field" | "slot" | "new" | "literal";
  readonly n: number;
}

/** Straight-line code from one jump to the next. The language has no branch but the call. */
export interface Block {
  /** The β-steps that it stands for. */
  readonly steps: number;
  /** The words of the closures that it makes. */
  readonly heap: readonly Source[];
  /** The words that it takes from the stack, and those that it puts there. A frame's label comes last. */
  readonly pop: number;
  readonly push: readonly Source[];
  /** With one register it returns that value. With more it calls the first on the others. */
  readonly registers: readonly Source[];
  /** Set if it goes wrong instead: at this variable, or by applying the constant in register 0 to register 1. */
  readonly stuck?: Var | "constant";
}

/** Thrown for a program that outgrows a fixed table of the engine. The watcher then runs it. */
export class Unsupported {}
