/** Computes each value at most once. Keys are equal if their JSON is. */
export function remembered<K extends unknown[], V>(compute: (...key: K) => V): (...key: K) => V {
  const known = new Map<string, { readonly value: V }>();
  return (...key) => {
    const entry = known.get(JSON.stringify(key)) ?? { value: compute(...key) };
    known.set(JSON.stringify(key), entry);
    return entry.value;
  };
}
