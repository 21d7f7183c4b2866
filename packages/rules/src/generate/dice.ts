import type { Random } from "@coeval/core";
import { LABEL, type Production, type Shape, type Sort } from "../model/grammar.js";
import { variable } from "../terms/free.js";
import { mapOf } from "../terms/map.js";
import { integer, item, Node, type Term } from "../terms/term.js";
import type { Forms } from "./forms.js";

/** The variables that are bound at a place, each with its name. */
export type Scope = readonly { readonly variable: string; readonly name: string }[];

export const scopeIn = ({ slots }: Production, place: number, args: readonly Term[], outer: Scope): Scope => {
  const { boundBy } = item(slots, place);
  if (boundBy.length === 0) return outer;
  const bound = boundBy.map((binder) => {
    const name = item(args, binder);
    return { variable: variable(item(slots, binder).space, name), name: `${name}` };
  });
  return [...outer, ...bound];
};

/** The places of a production, with those that bind a name first. */
export const bindersFirst = ({ slots }: Production): number[] =>
  [...slots.keys()].sort((a, b) => Number(item(slots, b).binds) - Number(item(slots, a).binds));

/** A node, turned to the right if it is a list that nests to the left. */
export function nodeOf(production: Production, args: readonly Term[]): Node {
  const [first] = args;
  if (!production.list || !(first instanceof Node) || first.production !== production)
    return new Node(production, args);
  const spine: Node[] = [];
  let last: Term = first;
  for (; last instanceof Node && last.production === production; last = item(last.args, args.length - 1))
    spine.push(last);
  return spine.reduceRight(
    (rest, node) => new Node(production, node.args.with(-1, rest)),
    new Node(production, args.with(0, last)),
  );
}

const USUAL = [0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 7, 10, -1, -1, -2, -3, -7];
const ROUND = [8, 12, 16, 20, 33, 64, 100, 128, 256, 300, 1000, 1100];
/** Where the integers of other programs end. */
const EDGES = [2n ** 31n - 1n, 2n ** 31n, 2n ** 32n, 2n ** 53n + 1n, 2n ** 63n, 2n ** 64n + 1n].map(integer);

/** The random choices of one case. */
export class Dice {
  readonly random: Random;
  readonly forms: Forms;
  readonly #lexical: boolean;
  /** With few names they meet often, as a use must meet its declaration, or a binder the one that it shadows. */
  readonly #names: number;
  readonly #integers: Term[];

  /** `literals` are the integers that the rules mention. */
  constructor(forms: Forms, random: Random, lexical: boolean, literals: readonly number[]) {
    this.forms = forms;
    this.random = random;
    this.#lexical = lexical;
    this.#names = random.pick([1, 2, 2, 2, 3, 3, 4]);
    this.#integers =
      literals.length > 0 && random.chance(0.5) ? [random.pick(literals) + random.between(-1, 1)] : [];
  }

  /** The place of one of the weights, or −1 if all are 0. */
  weighted(weights: readonly number[]): number {
    let left =
      (weights.reduce((sum, weight) => sum + weight, 0) * (this.random.below(2 ** 30) + 0.5)) / 2 ** 30;
    for (const [place, weight] of weights.entries()) {
      left -= weight;
      if (left < 0) return place;
    }
    return -1;
  }

  /** Divides `total` into `count` whole shares. */
  shares(total: number, count: number): number[] {
    const cuts = Array.from({ length: count - 1 }, () => this.random.between(0, Math.max(0, total)));
    const ends = [0, ...cuts.sort((a, b) => a - b), Math.max(0, total)];
    return Array.from({ length: count }, (_, place) => item(ends, place + 1) - item(ends, place));
  }

  name(): string {
    const { names } = this.forms;
    return item(names, this.random.below(this.random.chance(0.1) ? names.length : this.#names));
  }

  integer(): Term {
    const { random } = this;
    if (this.#integers.length > 0 && random.chance(0.15)) return random.pick(this.#integers);
    const chosen = random.pick<Term>(random.chance(0.92) ? USUAL : random.chance(0.7) ? ROUND : EDGES);
    this.#integers.push(chosen);
    return chosen;
  }

  /** A member of a sort that has one, of about this size, for a place of this namespace. */
  term(sort: Sort, size: number, scope: Scope = [], space = LABEL): Term {
    const bound = space === LABEL ? [] : scope.filter((each) => each.variable === variable(space, each.name));
    const forms = this.forms.of(sort);
    const room = Math.max(size, this.forms.least(sort));
    const weights = forms.map((form) => {
      const least = this.forms.leastOf(form);
      if (least > room) return 0;
      if (least > 1) return 1;
      const kind = form.kind === "meta" && form.sort.kind;
      const named = bound.length > 0 ? 5 : this.#lexical ? 0.05 : 3;
      return (kind === "name" ? named : kind === "integer" ? 3 : 1) / (room > 2 ? room : 1);
    });
    const form = item(forms, this.weighted(weights));
    if (form.kind !== "meta") return this.#shaped(form, room, scope, space);
    if (form.sort.kind === "integer") return this.integer();
    if (form.sort.kind === "boolean") return this.random.chance(0.5);
    if (form.sort.kind !== "map")
      return bound.length > 0 && this.random.chance(0.95) ? this.random.pick(bound).name : this.name();
    const { key, value } = form.sort;
    const possible = room > 1 && this.forms.least(key) + this.forms.least(value.sort) < Infinity;
    const entries = this.shares(room - 2, possible ? this.random.between(1, 3) : 0);
    return mapOf(
      form.sort,
      entries.map((share) => [this.term(key, 1), this.term(value.sort, share, scope, value.space)]),
    );
  }

  #shaped(shape: Shape, size: number, scope: Scope, space: number): Term {
    if (shape.kind === "literal") return shape.value;
    if (shape.kind === "meta") return this.term(shape.sort, size, scope, space);
    const { production } = shape;
    const nests = shape.args.map((arg) => arg.kind !== "meta" || this.forms.within(arg.sort).has(production));
    const spare = size - this.forms.leastOf(shape);
    const shares = this.shares(spare, nests.filter(Boolean).length);
    const args: Term[] = shape.args.map(() => 0);
    for (const place of bindersFirst(production)) {
      const [arg, slot] = [item(shape.args, place), item(production.slots, place)];
      const extra = nests[place] ? (shares.pop() ?? 0) : this.random.between(0, Math.min(spare, 4));
      const inner = slot.binds ? [] : scopeIn(production, place, args, scope);
      args[place] = this.#shaped(arg, this.forms.leastOf(arg) + extra, inner, slot.space);
    }
    return nodeOf(production, args);
  }
}
