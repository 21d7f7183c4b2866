import type { Assumption, Leaf, Move, Tree } from "../tree.js";
import type { Taken } from "./path.js";

type Branch = Assumption & { next: Tree };
type Fork = Move & { readonly branches: Branch[] };

/** Puts the paths of a run together. They come in order, and each is cut where a pattern's goal diverges. */
export class TreeBuilder {
  #root: Tree | undefined;

  get tree(): Tree | undefined {
    return this.#root;
  }

  /** Without a `leaf`, the path has a `use` whose branch `diverges` says so. */
  add(taken: readonly Taken[], leaf: Leaf | undefined, diverges: (taken: Taken) => boolean): void {
    const cut = taken.findIndex(diverges);
    const moves = cut < 0 ? taken : taken.slice(0, cut + 1);
    let [next, shared]: [Tree | undefined, number] = [this.#root, 0];
    let fork: Fork | undefined;
    for (const { branch } of moves) {
      if (!next || !("branches" in next)) break;
      fork = next as Fork; // Every fork was made here.
      next = fork.branches[branch]?.next;
      shared++;
    }
    let below: Tree | undefined = cut < 0 ? leaf : undefined;
    for (const { move, branch, assumption, lemma } of moves.slice(shared).reverse()) {
      const branches: Branch[] = below ? [{ ...assumption, next: below }] : [];
      if (lemma) {
        const facts = assumption.facts.map(({ negation }) => negation);
        branches.splice(1 - branch, 0, { ...assumption, facts, next: { kind: "impossible", lemma } });
      }
      below = { ...move, branches };
    }
    const last = moves[shared - 1];
    if (!fork || !last) this.#root ??= below;
    else if (below) fork.branches[last.branch] = { ...last.assumption, next: below };
  }
}
