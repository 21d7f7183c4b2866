import { app, bound, constant, fun, type Term, type Var, variable } from "@coeval/syntax";
import { type Alphabet, countUnder } from "./count.js";
import { paramAt } from "./enumerate.js";

interface Hole {
  readonly variable: Var;
  readonly binders: number;
}

const ZERO = constant(0);

/** What the skeletons of one size share. */
class Family {
  readonly constants: boolean;
  readonly #variables: Var[] = [];
  readonly #ways = new Map<string, number>();

  constructor(constants: boolean) {
    this.constants = constants;
  }

  hole(number: number, binders: number): Hole {
    this.#variables[number] ??= variable(`?${number}`);
    return { variable: this.#variables[number], binders };
  }

  /** In how many ways holes under these numbers of binders can be filled with `nodes` nodes in all. */
  ways(binders: readonly number[], nodes: number): number {
    const [first] = binders;
    if (first === undefined || nodes < binders.length) return first === undefined && nodes === 0 ? 1 : 0;
    const key = String.fromCharCode(nodes, ...binders);
    let total = this.#ways.get(key);
    if (total !== undefined) return total;
    total = 0;
    for (let size = 1; size <= nodes; size++)
      total += Number(countUnder(size, first, this.constants)) * this.ways(binders.slice(1), nodes - size);
    this.#ways.set(key, total);
    return total;
  }
}

/** A skeleton has no more nodes than its terms, so the native recursion is shallow. */
function replace(term: Term, hole: Var, part: Term): Term {
  if (term._tag === "Fun") {
    const body = replace(term.body, hole, part);
    return body === term.body ? term : fun(term.param, body);
  }
  if (term._tag !== "App") return term === hole ? part : term;
  const fn = replace(term.fn, hole, part);
  const arg = fn === term.fn ? replace(term.arg, hole, part) : term.arg;
  return fn === term.fn && arg === term.arg ? term : app(fn, arg);
}

/**
 * The closed terms of one size that begin alike: a term with free variables for the parts not yet chosen.
 * A run that never reaches one of these holes is the run of all those terms at once.
 */
export class Skeleton {
  readonly term: Term;
  /** How many terms it stands for. */
  readonly count: number;
  readonly #family: Family;
  readonly #holes: readonly Hole[];
  /** The nodes that the holes must take between them. */
  readonly #room: number;

  private constructor(family: Family, term: Term, holes: readonly Hole[], room: number, count: number) {
    this.#family = family;
    this.term = term;
    this.#holes = holes;
    this.#room = room;
    this.count = count;
  }

  /** All closed terms of `size` nodes. */
  static of(size: number, { constants = false }: Alphabet = {}): Skeleton {
    const family = new Family(constants);
    const root = family.hole(2 * size + 2, 0);
    return new Skeleton(family, root.variable, [root], size, family.ways([0], size));
  }

  /** Its first hole, or nothing if it is one term. */
  get firstHole(): Var | undefined {
    return this.#holes[0]?.variable;
  }

  /** Divides its terms by the node at the root of a hole. */
  split({ name }: Var): Skeleton[] {
    const [family, room] = [this.#family, this.#room - 1];
    const hole = this.#holes.find((each) => each.variable.name === name);
    if (hole === undefined) throw new RangeError(`${name} is not a hole`);
    const others = this.#holes.filter((each) => each !== hole);
    const { binders } = hole;
    const parts: Skeleton[] = [];
    const add = (added: readonly Hole[], nodes: () => readonly Term[]): void => {
      const holes = [...added, ...others];
      const count = family.ways(
        holes.map((each) => each.binders),
        room,
      );
      if (count > 0)
        for (const node of nodes())
          parts.push(new Skeleton(family, replace(this.term, hole.variable, node), holes, room, count));
    };
    // The room falls at each split, so it numbers new holes apart from all earlier ones.
    const [body, fn, arg] = [
      family.hole(2 * room, binders + 1),
      family.hole(2 * room, binders),
      family.hole(2 * room + 1, binders),
    ];
    add([], () => [
      ...Array.from({ length: binders }, (_, n) => bound(n + 1)),
      ...(family.constants ? [ZERO] : []),
    ]);
    add([body], () => [fun(paramAt(binders), body.variable)]);
    add([fn, arg], () => [app(fn.variable, arg.variable)]);
    return parts;
  }
}
