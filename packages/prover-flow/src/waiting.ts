/** The cycle that is reached by going from each call to one that it waits for. */
export function cycleFrom<Entry extends { readonly waitsFor?: Entry }>(root: Entry): Entry[] {
  const path = new Set<Entry>();
  let entry: Entry | undefined = root;
  for (; entry && !path.has(entry); entry = entry.waitsFor) path.add(entry);
  return entry ? [...path].slice([...path].indexOf(entry)) : [];
}
