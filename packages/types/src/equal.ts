import type { Type } from "./type.js";

/** Equality up to unfolding, by Hopcroft and Karp's method: a pair met before may be assumed equal. */
export function typesEqual(left: Type, right: Type): boolean {
  const assumed = new Map<Type, Type>();
  const find = (type: Type): Type => {
    let root = type;
    for (let next = assumed.get(root); next; next = assumed.get(root)) {
      assumed.set(root, assumed.get(next) ?? next);
      root = next;
    }
    return root;
  };
  const pending: [Type, Type][] = [[left, right]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = [find(pair[0]), find(pair[1])];
    if (a === b || (a._tag === "Int" && b._tag === "Int")) continue;
    if (a._tag !== "Arrow" || b._tag !== "Arrow") return false;
    assumed.set(a, b);
    pending.push([a.from, b.from], [a.to, b.to]);
  }
  return true;
}
