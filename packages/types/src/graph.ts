import { INT, knot, nodesOf, type Type, typeVariable } from "./type.js";

/** In `#from`, for nodes that are not arrows. */
const FLEXIBLE = -1;
const INTEGER = -2;
const RIGID = -3;

/** Types under construction, as numbered nodes with union-find. There is no occurs check. */
export class TypeGraph {
  readonly #from: number[] = [INTEGER];
  readonly #to: number[] = [0];
  /** A node's parent, or for a root, minus the size of its class. */
  readonly #parent: number[] = [-1];
  readonly int = 0;

  get size(): number {
    return this.#from.length;
  }

  variable(): number {
    return this.arrow(FLEXIBLE, 0);
  }

  arrow(from: number, to: number): number {
    this.#parent.push(-1);
    this.#to.push(to);
    return this.#from.push(from) - 1;
  }

  /** Classes are joined by size, so this takes logarithmic time, and a failure can be undone. */
  find(node: number): number {
    let root = node;
    for (let up = this.#parent[root] ?? -1; up >= 0; up = this.#parent[root] ?? -1) root = up;
    return root;
  }

  /** The two sides of an arrow, or nothing for another type. */
  sides(node: number): [from: number, to: number] | undefined {
    const root = this.find(node);
    const from = this.#from[root] ?? FLEXIBLE;
    return from < 0 ? undefined : [this.find(from), this.find(this.#to[root] ?? 0)];
  }

  /** Makes two types equal, or changes nothing and says no. `onClash` is then told which part of each is at fault. */
  unify(left: number, right: number, onClash?: (left: number, right: number) => void): boolean {
    const [from, to] = [this.#from, this.#to];
    const undo: [array: number[], place: number, value: number][] = [];
    const set = (array: number[], place: number, value: number): void => {
      undo.push([array, place, array[place] ?? 0]);
      array[place] = value;
    };
    const pending: [number, number][] = [[left, right]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      const [a, b] = [this.find(pair[0]), this.find(pair[1])];
      if (a === b) continue;
      const [aSides, bSides] = [this.sides(a), this.sides(b)];
      if (aSides && bSides) pending.push([aSides[0], bSides[0]], [aSides[1], bSides[1]]);
      else if (from[a] !== FLEXIBLE && from[b] !== FLEXIBLE) {
        onClash?.(a, b);
        for (const [array, place, value] of undo.reverse()) array[place] = value;
        return false;
      }
      const [sizeA, sizeB] = [this.#parent[a] ?? -1, this.#parent[b] ?? -1];
      const [root, child] = sizeA <= sizeB ? [a, b] : [b, a];
      if (from[root] === FLEXIBLE) {
        set(from, root, from[child] ?? FLEXIBLE);
        set(to, root, to[child] ?? 0);
      }
      set(this.#parent, root, sizeA + sizeB);
      set(this.#parent, child, root);
    }
    return true;
  }

  /** A copy of a type. Its variables are new, and if `rigid`, unify with no other type. */
  add(type: Type, rigid = false): number {
    const nodes = new Map<Type, number>();
    for (const node of nodesOf([type]))
      nodes.set(node, node._tag === "Int" ? this.int : this.arrow(rigid ? RIGID : FLEXIBLE, 0));
    for (const [node, number] of nodes) {
      if (node._tag !== "Arrow") continue;
      this.#from[number] = nodes.get(node.from) ?? 0;
      this.#to[number] = nodes.get(node.to) ?? 0;
    }
    return nodes.get(type) ?? 0;
  }

  /** The types as they stand now. */
  read(roots: readonly number[]): Type[] {
    const types = new Map<number, Type>();
    const typeOf = (node: number): Type => {
      const root = this.find(node);
      const kind = this.#from[root] ?? FLEXIBLE;
      const type = types.get(root) ?? (kind >= 0 ? knot() : kind === INTEGER ? INT : typeVariable());
      types.set(root, type);
      return type;
    };
    const read = roots.map(typeOf);
    for (const [root, type] of types) {
      const sides = this.sides(root);
      if (sides) Object.assign(type, { from: typeOf(sides[0]), to: typeOf(sides[1]) });
    }
    return read;
  }
}
