import type { Spelling } from "./protocol.js";

/** All that a link carries, and that survives a reload. */
export interface Saved extends Spelling {
  /** A bundled language, or empty for the λ-calculus. */
  readonly language: string;
  /** The user's own rules, which take the place of the language's. */
  readonly rules: string | undefined;
  readonly program: string;
  /** Which of the program's terms, from 1. */
  readonly term: number;
  readonly tab: string;
  /** A proof system, or empty for the proof of the verdict. */
  readonly proof: string;
  readonly unfold: boolean;
  readonly parentheses: boolean;
  readonly nop: boolean;
  readonly derived: boolean;
}

export const NUMERALS = ["church", "scott"] as const;

export const BLANK: Saved = {
  language: "",
  rules: undefined,
  program: "",
  term: 1,
  tab: "",
  proof: "",
  prelude: false,
  numerals: undefined,
  letters: false,
  unfold: false,
  parentheses: false,
  nop: false,
  derived: false,
};

/** Version 1 had only `program` and `prelude`. Its reader would take any program for a λ-term, so this is 2. */
const VERSIONS = ["1", "2"];

/** As `v=2&program=…`. A field is left out if it has its usual value. */
export function encode(saved: Saved): string {
  const fields = new URLSearchParams({ v: "2" });
  const usual: ReadonlyMap<string, unknown> = new Map(Object.entries(BLANK));
  for (const [name, value] of Object.entries({ ...BLANK, ...saved }))
    if (name === "program" || value !== usual.get(name))
      fields.set(name, value === true ? "1" : String(value));
  return fields.toString();
}

/** What a link holds, or why it cannot be read. */
export function decode(fragment: string): Saved | string {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  const [version, program] = [fields.get("v") ?? "", fields.get("program")];
  if (/^\d+$/.test(version) && !VERSIONS.includes(version)) return "This link needs a newer Coeval.";
  if (!VERSIONS.includes(version) || program === null)
    return "This link holds no program that this version can read.";
  const on = (name: string): boolean => fields.get(name) === "1";
  const term = Number(fields.get("term"));
  return {
    language: fields.get("language") ?? "",
    rules: fields.get("rules") ?? undefined,
    program,
    term: Number.isInteger(term) && term > 0 ? term : 1,
    tab: fields.get("tab") ?? "",
    proof: fields.get("proof") ?? "",
    prelude: on("prelude"),
    numerals: NUMERALS.find((each) => each === fields.get("numerals")),
    letters: on("letters"),
    unfold: on("unfold"),
    parentheses: on("parentheses"),
    nop: on("nop"),
    derived: on("derived"),
  };
}
