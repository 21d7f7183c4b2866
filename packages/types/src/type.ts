/** τ ::= int | τ₁ → τ₂, section 8, with variables. A type is a regular tree, held as a graph with cycles. */
export type Type = Int | TypeVariable | Arrow;

export interface Int {
  readonly _tag: "Int";
}

/** Two variables are the same only if they are one object. */
export interface TypeVariable {
  readonly _tag: "Variable";
}

export interface Arrow {
  readonly _tag: "Arrow";
  readonly from: Type;
  readonly to: Type;
}

export const INT: Int = Object.freeze({ _tag: "Int" });

export const typeVariable = (): TypeVariable => ({ _tag: "Variable" });

export const arrow = (from: Type, to: Type): Arrow => ({ _tag: "Arrow", from, to });

/** An arrow whose sides are set later, which is how a cycle is made. */
export type Knot = { -readonly [K in keyof Arrow]: Arrow[K] };

export const knot = (): Knot => arrow(INT, INT);

/** Every node that the roots lead to, in breadth-first order. */
export function nodesOf(roots: readonly Type[]): Set<Type> {
  const nodes = new Set(roots);
  for (const node of nodes) if (node._tag === "Arrow") nodes.add(node.from).add(node.to);
  return nodes;
}
