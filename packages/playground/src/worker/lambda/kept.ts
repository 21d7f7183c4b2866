import type { Sequence } from "../../protocol.js";

/** The start of a run. Every item is kept, so that one can step back. */
export interface Kept<A> {
  readonly items: readonly A[];
  readonly ending: string;
}

export const goesOn = <A>(items: readonly A[]): Kept<A> => ({
  items,
  ending: "The run goes on beyond the last step shown.",
});

export const outlineOf = ({ items, ending }: Kept<unknown>): Sequence => ({ length: items.length, ending });
