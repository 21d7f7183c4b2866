/** The nodes that lie on a cycle, by Tarjan's strongly connected components, without recursion. */
export function nodesOnCycles(size: number, successors: (node: number) => readonly number[]): Set<number> {
  const DONE = size + 1;
  const onCycle = new Set<number>();
  /** 0 before a node is entered, then the earliest entry that it is known to reach, and at last DONE. */
  const low = new Int32Array(size);
  const open: number[] = [];
  const path: { readonly node: number; readonly entry: number; next: number }[] = [];
  let entries = 0;
  const enter = (node: number): void => {
    low[node] = ++entries;
    open.push(node);
    path.push({ node, entry: entries, next: 0 });
  };
  for (let start = 0; start < size; start++) {
    if (low[start] === 0) enter(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const { node, entry } = top;
      const target = successors(node)[top.next];
      if (target === undefined) {
        path.pop();
        if (low[node] !== entry) continue;
        const component = open.splice(open.lastIndexOf(node));
        for (const member of component) {
          low[member] = DONE;
          if (component.length > 1 || successors(member).includes(member)) onCycle.add(member);
        }
      } else if (low[target] === 0) enter(target);
      else {
        low[node] = Math.min(low[node] ?? DONE, low[target] ?? DONE);
        top.next++;
      }
    }
  }
  return onCycle;
}
