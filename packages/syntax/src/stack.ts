/** The top of a stack that the caller knows is not empty. */
export function pop<A>(stack: A[]): A {
  const top = stack.pop();
  if (top === undefined) throw new RangeError("pop from an empty stack");
  return top;
}

/** An item that the caller knows is there. */
export function item<A>(items: ArrayLike<A>, place: number): A {
  const found = items[place];
  if (found === undefined) throw new RangeError(`no item at place ${place}`);
  return found;
}
