import { minimise } from "./minimise.js";
import { type Arrow, nodesOf, type Type } from "./type.js";

/** A type is written out as a tree if that takes no more than this many nodes, and 4 for each in its graph. */
const TREE_ALLOWANCE = 2000;

/** An arrow that is being written. It gets a `mu` if it is met again inside itself. */
interface Opened {
  readonly arrow: Arrow;
  recursive: boolean;
}

type Piece = string | { readonly name: Type } | Opened;

interface Visit {
  readonly type: Type;
  readonly left: boolean;
}

/** The pieces of a type, in which arrows in `named` stand as names. Nothing, if it needs over `limit` nodes. */
function unfold(root: Type, limit: number, named: ReadonlySet<Type>): Piece[] | undefined {
  const pieces: Piece[] = [];
  const path = new Map<Type, Opened>();
  const pending: (string | Visit | { readonly leave: Type })[] = [{ type: root, left: false }];
  let nodes = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (typeof next === "string") pieces.push(next);
    else if ("leave" in next) path.delete(next.leave);
    else if (++nodes > limit) return undefined;
    else if (next.type._tag === "Int") pieces.push("int");
    else if (next.type._tag === "Variable" || (nodes > 1 && named.has(next.type)))
      pieces.push({ name: next.type });
    else {
      const arrow = next.type;
      const earlier = path.get(arrow);
      if (earlier) {
        earlier.recursive = true;
        pieces.push({ name: arrow });
        continue;
      }
      const opened = { arrow, recursive: false };
      path.set(arrow, opened);
      pieces.push(next.left ? "(" : "", opened);
      pending.push({ leave: arrow }, ...(next.left ? [")"] : []), { type: arrow.to, left: false }, " -> ", {
        type: arrow.from,
        left: true,
      });
    }
  }
  return pieces;
}

/** The arrows that are reached in more than one way. Every cycle has one. */
function sharedArrows(root: Type, nodes: ReadonlySet<Type>): Set<Type> {
  const seen = new Set([root]);
  const shared = new Set<Type>();
  for (const node of nodes) {
    for (const child of node._tag === "Arrow" ? [node.from, node.to] : []) {
      if (child._tag === "Arrow") (seen.has(child) ? shared : seen).add(child);
    }
  }
  return shared;
}

/** Writes minimal types, and names their variables a, b, … in order of first appearance over all its calls. */
export class TypeWriter {
  readonly #names = new Map<Type, string>();

  /** Nothing, if the type is not a small tree. It never looks at more than `nodes` nodes. */
  briefly(type: Type, nodes: number): string | undefined {
    const pieces = unfold(type, nodes, new Set());
    return pieces && this.#join(pieces);
  }

  /** As a tree with `mu`. If that would be large, as equations: `t -> t where t = a -> a`. */
  write(type: Type): string {
    const nodes = nodesOf([type]);
    const tree = this.briefly(type, TREE_ALLOWANCE + 4 * nodes.size);
    if (tree !== undefined) return tree;
    const shared = sharedArrows(type, nodes);
    const body = (node: Type): string => this.#join(unfold(node, Infinity, shared) ?? []);
    const head = shared.has(type) ? this.#name(type) : body(type);
    return `${head} where ${[...shared].map((node) => `${this.#name(node)} = ${body(node)}`).join(", ")}`;
  }

  #join(pieces: readonly Piece[]): string {
    const text = (piece: Piece): string => {
      if (typeof piece === "string") return piece;
      if ("name" in piece) return this.#name(piece.name);
      return piece.recursive ? `mu ${this.#name(piece.arrow)}. ` : "";
    };
    return pieces.map(text).join("");
  }

  #name(node: Type): string {
    const n = this.#names.size;
    const name =
      this.#names.get(node) ?? `${String.fromCharCode(97 + (n % 26))}${n < 26 ? "" : Math.floor(n / 26)}`;
    this.#names.set(node, name);
    return name;
  }
}

/** Prints types with their variables named in common. Types that are equal up to unfolding print alike. */
export function printTypes(types: readonly Type[]): string[] {
  const writer = new TypeWriter();
  return minimise(types).map((type) => writer.write(type));
}

export const printType = (type: Type): string => printTypes([type]).join();
