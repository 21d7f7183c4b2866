/** All that can be reached from some items in any number of steps, and they themselves. */
export function reachable<A>(from: Iterable<A>, next: (item: A) => Iterable<A>): Set<A> {
  const found = new Set(from);
  for (const each of found) for (const other of next(each)) found.add(other);
  return found;
}

/** The items in groups that need each other, with each group after those that it needs. */
export function inGroups<A>(all: readonly A[], needs: (item: A) => Iterable<A>): A[][] {
  const reach = new Map(all.map((each) => [each, reachable([each], needs)]));
  const reaches = (from: A, to: A): boolean => reach.get(from)?.has(to) === true;
  const size = (each: A): number => reach.get(each)?.size ?? 0;
  const placed = new Set<A>();
  const groups: A[][] = [];
  for (const wanted of all) {
    const missing = all.filter((each) => !placed.has(each) && reaches(wanted, each));
    for (const first of missing.sort((a, b) => size(a) - size(b))) {
      if (placed.has(first)) continue;
      const group = all.filter((each) => reaches(first, each) && reaches(each, first));
      for (const each of group) placed.add(each);
      groups.push(group);
    }
  }
  return groups;
}
