import type { Grammar, Production, Shape, Sort } from "../model/grammar.js";
import { LABEL } from "../model/grammar.js";

const ofSort = (sort: Sort): Shape => ({ kind: "meta", name: sort.name, sort });

function formsOf(root: Sort): Shape[] {
  const forms: Shape[] = [];
  const sorts = new Set([root]);
  for (const sort of sorts) {
    if (sort.kind === "syntax") {
      for (const included of sort.includes) sorts.add(included);
      for (const production of sort.productions)
        forms.push({ kind: "node", production, args: production.slots.map((slot) => ofSort(slot.sort)) });
    } else if (sort.kind === "subset") {
      for (const shape of sort.alternatives)
        if (shape.kind === "meta") sorts.add(shape.sort);
        else forms.push(shape);
    } else forms.push(ofSort(sort));
  }
  return forms;
}

const sortsIn = (shape: Shape): Sort[] =>
  shape.kind === "node" ? shape.args.flatMap(sortsIn) : shape.kind === "meta" ? [shape.sort] : [];

const productionsIn = (shape: Shape): Production[] =>
  shape.kind === "node" ? [shape.production, ...shape.args.flatMap(productionsIn)] : [];

const NAMES = ["x", "y", "z", "u", "w", "a", "b", "c"];
const NAMES_KEPT = 6;

/** A grammar as a generator needs it: the forms that each sort's members take, and how small they can be. */
export class Forms {
  readonly grammar: Grammar;
  /** Names that are not reserved. */
  readonly names: readonly string[];
  readonly #forms: readonly (readonly Shape[])[];
  readonly #least: number[];
  readonly #within = new Map<Sort, ReadonlySet<Production>>();

  constructor(grammar: Grammar) {
    const { sorts, reserved } = grammar;
    this.grammar = grammar;
    const numbered = Array.from({ length: reserved.size + NAMES_KEPT }, (_, n) => `x${n}`);
    this.names = [...NAMES, ...numbered].filter((name) => !reserved.has(name)).slice(0, NAMES_KEPT);
    this.#forms = sorts.map(formsOf);
    this.#least = sorts.map(({ kind }) => (kind === "syntax" || kind === "subset" ? Infinity : 1));
    for (let changed = true; changed; ) {
      changed = false;
      for (const sort of sorts) {
        const least = Math.min(...this.of(sort).map((form) => this.leastOf(form)));
        changed ||= least < this.least(sort);
        this.#least[sort.id] = least;
      }
    }
  }

  /** A form that is a metavariable has a built-in sort, or a sort of maps. */
  of(sort: Sort): readonly Shape[] {
    return this.#forms[sort.id] ?? [];
  }

  /** The size of a sort's smallest member. It is infinite if there is none. */
  least(sort: Sort): number {
    return this.#least[sort.id] ?? 1;
  }

  leastOf(shape: Shape): number {
    if (shape.kind !== "node") return shape.kind === "meta" ? this.least(shape.sort) : 1;
    return shape.args.reduce((sum, arg) => sum + this.leastOf(arg), 1);
  }

  /** The productions that can occur anywhere in a member. */
  within(root: Sort): ReadonlySet<Production> {
    const known = this.#within.get(root);
    if (known) return known;
    const sorts = new Set([root]);
    for (const sort of sorts) {
      const inner = sort.kind === "map" ? [sort.key, sort.value.sort] : this.of(sort).flatMap(sortsIn);
      for (const each of inner) sorts.add(each);
    }
    const productions = new Set([...sorts].flatMap((sort) => this.of(sort).flatMap(productionsIn)));
    this.#within.set(root, productions);
    return productions;
  }

  /** Whether only binders give a name its meaning in this sort, so that a free one is a mistake. */
  isLexical(sort: Sort): boolean {
    const slots = [...this.within(sort)].flatMap((production) => production.slots);
    return (
      slots.some(({ binds }) => binds) &&
      !slots.some((slot) => slot.sort.kind === "name" && !slot.binds && slot.space !== LABEL)
    );
  }
}
