import { knot, nodesOf, type Type } from "./type.js";

/** A partition of 0…size−1 that can be refined in time proportional to the smaller part. */
class Partition {
  /** The elements, with each block contiguous and its marked ones first. */
  readonly #elements: Int32Array;
  readonly #position: Int32Array;
  readonly #blocks: { start: number; end: number; marked: number }[];
  readonly #touched: number[] = [];
  readonly blockOf: Int32Array;

  constructor(size: number) {
    this.#elements = Int32Array.from({ length: size }, (_, i) => i);
    this.#position = this.#elements.slice();
    this.blockOf = new Int32Array(size);
    this.#blocks = [{ start: 0, end: size, marked: 0 }];
  }

  get count(): number {
    return this.#blocks.length;
  }

  members(block: number): Int32Array {
    return this.#elements.slice(this.#blocks[block]?.start, this.#blocks[block]?.end);
  }

  /** At most once for each element between splits. */
  mark(element: number): void {
    const number = this.blockOf[element] ?? 0;
    const block = this.#blocks[number];
    if (block === undefined) return;
    if (block.marked === 0) this.#touched.push(number);
    const [from, to] = [this.#position[element] ?? 0, block.start + block.marked++];
    const other = this.#elements[to] ?? 0;
    this.#elements[from] = other;
    this.#position[other] = from;
    this.#elements[to] = element;
    this.#position[element] = to;
  }

  /** Parts the marked from the unmarked in each block. The smaller part becomes a new, last block. */
  split(): void {
    for (const number of this.#touched.splice(0)) {
      const block = this.#blocks[number];
      if (block === undefined) continue;
      const { start, end } = block;
      const middle = start + block.marked;
      block.marked = 0;
      if (middle === end) continue;
      const front = middle - start <= end - middle;
      Object.assign(block, front ? { start: middle } : { end: middle });
      this.#blocks.push(front ? { start, end: middle, marked: 0 } : { start: middle, end, marked: 0 });
      for (const element of this.members(this.count - 1)) this.blockOf[element] = this.count - 1;
    }
  }
}

/** For each node, the arrows that have it on one side, as linked lists. */
function parentsBy(
  side: "from" | "to",
  nodes: readonly Type[],
  numbers: ReadonlyMap<Type, number>,
): { first: Int32Array; next: Int32Array } {
  const first = new Int32Array(nodes.length).fill(-1);
  const next = first.slice();
  nodes.forEach((node, parent) => {
    if (node._tag !== "Arrow") return;
    const child = numbers.get(node[side]) ?? 0;
    next[parent] = first[child] ?? -1;
    first[child] = parent;
  });
  return { first, next };
}

/** The same types, with one node for each distinct subtree. Hopcroft's algorithm, in time n log n. */
export function minimise(roots: readonly Type[]): Type[] {
  const nodes = [...nodesOf(roots)];
  const numbers = new Map<Type, number>();
  for (const node of nodes) numbers.set(node, numbers.size);
  const partition = new Partition(nodes.length);
  nodes.forEach((node, number) => {
    if (node._tag !== "Variable") return;
    partition.mark(number);
    partition.split();
  });
  nodes.forEach((node, number) => void (node._tag === "Int" && partition.mark(number)));
  partition.split();
  const sides = [parentsBy("from", nodes, numbers), parentsBy("to", nodes, numbers)];
  for (let block = 0; block < partition.count; block++) {
    const members = partition.members(block);
    for (const { first, next } of sides) {
      for (const child of members) {
        for (let parent = first[child] ?? -1; parent >= 0; parent = next[parent] ?? -1)
          partition.mark(parent);
      }
      partition.split();
    }
  }
  const merged: Type[] = new Array(partition.count);
  const mergedOf = (node: Type): Type => {
    const block = partition.blockOf[numbers.get(node) ?? 0] ?? 0;
    merged[block] ??= node._tag === "Arrow" ? knot() : node;
    return merged[block];
  };
  for (const node of nodes) {
    if (node._tag === "Arrow")
      Object.assign(mergedOf(node), { from: mergedOf(node.from), to: mergedOf(node.to) });
  }
  return roots.map(mergedOf);
}
