import { bundled } from "./languages.js";
import type { Subject } from "./protocol.js";
import { decode, encode, type Saved } from "./saved.js";
import { keep, kept } from "./storage.js";

/** The name under which the user's own rules are kept. No language can have it. */
export const OWN = "(own)";

/** A bundled language keeps its name when its rules are changed. */
export const languageOf = ({ language, rules }: Saved): string =>
  language || (rules === undefined ? "" : OWN);

/** The rules in force, if the language has any. */
export const rulesOf = ({ language, rules }: Saved): string | undefined => rules ?? bundled.get(language);

/** A link or a stored text, or why it cannot be opened. */
export function open(fragment: string): Saved | string {
  const saved = decode(fragment);
  if (typeof saved === "string" || saved.language === "" || bundled.has(saved.language)) return saved;
  if (saved.rules !== undefined) return { ...saved, language: "" };
  const names = [...bundled.keys()].join(", ");
  return `This link asks for a language named “${saved.language.slice(0, 40)}”. This version has ${names}.`;
}

function stored(key: string): Saved | undefined {
  const saved = open(kept(key) ?? "");
  return typeof saved === "string" ? undefined : saved;
}

/** The latest work in a language, so that a look at another loses nothing. */
export const draftIn = (language: string): Saved | undefined => stored(`draft-${language}`);

type Listener = (now: Saved, before: Saved) => void;

/** What the page is showing. Every change is kept for the next visit. */
export class State {
  readonly #listeners: Listener[] = [];
  #now: Saved;
  isKept = true;

  constructor(first: Saved) {
    this.#now = stored("program") ?? first;
  }

  get now(): Saved {
    return this.#now;
  }

  get subject(): Subject {
    const { program, prelude, numerals, letters, term } = this.#now;
    return { rules: rulesOf(this.#now), text: program, prelude, numerals, letters, term: term - 1 };
  }

  change(changes: Partial<Saved>): void {
    const before = this.#now;
    this.#now = { ...before, ...changes };
    keep(`draft-${languageOf(before)}`, encode(before));
    this.isKept = keep("program", encode(this.#now));
    // A reload must show the change, and not the link that was opened.
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
    for (const listener of this.#listeners) listener(this.#now, before);
  }

  /** Shows other work. The user's own in its language passes through the editors first, so that Undo brings it back. */
  load(saved: Saved): void {
    const draft = languageOf(saved) === languageOf(this.#now) ? undefined : draftIn(languageOf(saved));
    if (draft) this.change(draft);
    this.change(saved);
  }

  listen(listener: Listener): void {
    this.#listeners.push(listener);
  }
}
