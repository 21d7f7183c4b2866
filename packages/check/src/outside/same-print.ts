const TOKEN = /[\p{L}\p{N}_']+|:=|\|?->|=>|\S/gu;
const MAPS_TO = new Set(["↦", "=", ":"]);
const OPENERS = "{([⟨";
const CLOSERS = "})]⟩";

/** The text between a pair of brackets, as tokens, cut at its commas. */
interface Group {
  readonly opener: string;
  readonly entries: string[][];
}

/** A map's entries are put in order, with one sign for ↦. Other groups stay as they are. */
function closed({ opener, entries }: Group, closer: string): string {
  const signs = entries.map((entry) => entry.findIndex((token) => MAPS_TO.has(token)));
  const isMap = opener === "{" && signs.every((sign) => sign > 0);
  const texts = entries.map((entry, n) => (isMap ? entry.with(signs[n] ?? 0, "↦") : entry).join(" "));
  return `${opener}${(isMap ? texts.sort() : texts).join(",")}${closer}`;
}

function canonical(text: string): string {
  const outer: Group[] = [];
  let group: Group = { opener: "", entries: [[]] };
  for (const token of text.replaceAll("∅", "{}").match(TOKEN) ?? []) {
    const enclosing = CLOSERS.includes(token) ? outer.pop() : undefined;
    if (enclosing) {
      enclosing.entries.at(-1)?.push(closed(group, token));
      group = enclosing;
    } else if (OPENERS.includes(token)) {
      outer.push(group);
      group = { opener: token, entries: [[]] };
    } else if (token === ",") group.entries.push([]);
    else group.entries.at(-1)?.push(token);
  }
  return [...outer, group].map((unclosed) => closed(unclosed, "")).join(" ");
}

/** Whether two texts are the same but for spacing, the order of a map's keys, and `=` or `:` for its `↦`. */
export const samePrint = (a: string, b: string): boolean => a === b || canonical(a) === canonical(b);
