/** A program as it is kept in a link and in the browser's storage: `v=1&program=…&prelude=1`. */
export interface Saved {
  readonly text: string;
  readonly prelude: boolean;
}

const KEY = "coeval-program";

export const encode = ({ text, prelude }: Saved): string =>
  new URLSearchParams({ v: "1", program: text, ...(prelude && { prelude: "1" }) }).toString();

export function decode(fragment: string): Saved | undefined {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  const text = fields.get("program");
  return fields.get("v") === "1" && text !== null
    ? { text, prelude: fields.get("prelude") === "1" }
    : undefined;
}

/** Storage may be forbidden or full. */
export function store(saved: Saved): boolean {
  try {
    localStorage.setItem(KEY, encode(saved));
    return true;
  } catch {
    return false;
  }
}

export function stored(): Saved | undefined {
  try {
    return decode(localStorage.getItem(KEY) ?? "");
  } catch {
    return undefined;
  }
}
