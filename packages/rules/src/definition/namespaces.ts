import { LABEL, type Production, type Slot, type Sort } from "../model/grammar.js";
import { draft } from "./draft.js";
import { reached, readAs } from "./members.js";
import type { Metavariables } from "./metavariables.js";

/**
 * Which names can bind and replace which. With `e ::= x | …` and `τ ::= α | …`, an `x` and an `α` are different
 * variables even if they are spelt alike. A metavariable that stands as no term goes with those on its line, or
 * else with the terms that it binds in. Otherwise its names are only labels.
 */
export class Namespaces {
  readonly #metavariables: Metavariables;
  readonly #ofRoot = new Map<string, number>();
  readonly #ofSort = new Map<Sort, number>();

  /** `standing` has the metavariables of names that are alternatives of each sort, and `lines` those declared together. */
  constructor(
    metavariables: Metavariables,
    sorts: readonly Sort[],
    standing: ReadonlyMap<Sort, readonly string[]>,
    lines: readonly (readonly string[])[],
    productions: readonly Production[],
  ) {
    this.#metavariables = metavariables;
    const rootsIn = (sort: Sort): string[] =>
      reached(sort, readAs).flatMap((each) => standing.get(each) ?? []);
    let groups: string[][] = [];
    for (const roots of sorts.map(rootsIn).filter(({ length }) => length > 0)) {
      const meets = (group: readonly string[]): boolean => group.some((root) => roots.includes(root));
      groups = [...groups.filter((group) => !meets(group)), [...roots, ...groups.filter(meets).flat()]];
    }
    for (const [space, group] of groups.entries()) for (const root of group) this.#ofRoot.set(root, space);
    for (const sort of sorts) this.#ofSort.set(sort, this.#ofRoot.get(rootsIn(sort)[0] ?? "") ?? LABEL);
    this.#spreadAlong(lines);
    for (const { slots } of productions) {
      for (const [place, { binds, metavariable }] of slots.entries()) {
        if (!binds || this.ofName(metavariable) !== LABEL) continue;
        const scopes = slots.filter(({ boundBy }) => boundBy.includes(place));
        const space = scopes.map(({ sort }) => this.ofSort(sort)).find((each) => each !== LABEL);
        this.#ofRoot.set(metavariables.rootOf(metavariable) ?? "", space ?? 0);
      }
    }
    this.#spreadAlong(lines);
  }

  ofName(metavariable: string): number {
    return this.#ofRoot.get(this.#metavariables.rootOf(metavariable) ?? "") ?? LABEL;
  }

  /** That of a name that stands as a term of this sort. */
  ofSort(sort: Sort): number {
    return this.#ofSort.get(sort) ?? LABEL;
  }

  assign(slot: Slot): void {
    draft(slot).space = slot.sort.kind === "name" ? this.ofName(slot.metavariable) : this.ofSort(slot.sort);
  }

  #spreadAlong(lines: readonly (readonly string[])[]): void {
    for (const roots of lines) {
      const space = roots.map((root) => this.#ofRoot.get(root)).find((each) => each !== undefined);
      for (const root of roots)
        if (space !== undefined && !this.#ofRoot.has(root)) this.#ofRoot.set(root, space);
    }
  }
}
