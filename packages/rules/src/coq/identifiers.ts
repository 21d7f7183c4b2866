/** Coq's keywords, and the names from its library that are used where a user's would hide them. */
const RESERVED = `_ as at by cofix else end exists exists2 fix for forall fun if IF in let match mod return struct then
  using where with Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem Type Variable
  Eval Inline discriminated lazymatch multimatch ltac wf measure
  Z bool string list option Some None true false True False negb eq_refl eq_sym proj1 proj2 conj ex_intro`;

/** What Coq defines beside an inductive type. */
const SCHEMES = ["_ind", "_rec", "_rect", "_sind"];

/** The letters that every version of Coq takes as such: Latin, Greek, Cyrillic, kana and the first Han ideographs. */
const LETTER = /[A-Za-zÀ-ÖØ-öø-ſΑ-ΡΣ-Ωά-ώЀ-џぁ-ゖァ-ヺ一-龥]/;

const SYMBOLS: ReadonlyMap<string, string> = new Map(
  `+ plus  - minus  * times  / div  % mod  < lt  <= le  ≤ le  > gt  >= ge  ≥ ge  = eq  == eqeq  != ne  <> ne  ≠ ne
  ! bang  ¬ not  && and  ∧ and  || or  ∨ or  :: cons  := assign  ; semi  , comma  : colon  . dot  · dot  -> arrow
  → arrow  => implies  ⇒ implies  × times  λ lam  Λ Lam  \\ backslash  ∀ all  ∃ some  □ hole  ∅ empty  ⊥ bottom  ⊤ top
  ? query  @ at  # hash  $ dollar  & amp  | bar  ^ caret  ~ tilde  ++ append  ∞ inf  ( paren  [ bracket  { brace
  ⟨ angle`
    .split(/\s{2,}/)
    .map((entry): [string, string] => [entry.split(" ")[0] ?? "", entry.split(" ")[1] ?? ""]),
);

/** The word for a terminal such as `<=`. */
export const wordFor = (symbol: string): string | undefined => SYMBOLS.get(symbol);

function spelling(character: string): string {
  if (LETTER.test(character) || /[\d_'₀-₉]/.test(character)) return character;
  if (/[\p{L}\p{N}\p{M}]/u.test(character)) return `u${character.codePointAt(0)?.toString(16)}`;
  return /[-.,:;()[\]{}/]/.test(character) ? " " : ` ${wordFor(character) ?? ""} `;
}

/** The nearest thing to a text that Coq reads as one identifier, or as a keyword. */
export function identifier(text: string): string {
  const word = [...text].map(spelling).join("").trim().replace(/ +/g, "_");
  return LETTER.test(word.charAt(0)) ? word : `r${word}`;
}

/** Hands out identifiers, each once. */
export class Identifiers {
  readonly #taken: Set<string>;
  readonly #outer: Identifiers | undefined;

  constructor(outer?: Identifiers) {
    this.#outer = outer;
    this.#taken = new Set(outer ? [] : RESERVED.split(/\s+/));
  }

  has(name: string): boolean {
    return this.#taken.has(name) || this.#outer?.has(name) === true;
  }

  /** One that is as near to the text as can be. The second of a kind ends in `_`, and later ones in a number. */
  take(text: string, suffixes: readonly string[] = []): string {
    const stem = identifier(text);
    let name = stem;
    for (let count = 1; ["", ...suffixes].some((suffix) => this.has(name + suffix)); count++)
      name = count === 1 ? `${stem}_` : `${stem}_${count}`;
    for (const suffix of ["", ...suffixes]) this.#taken.add(name + suffix);
    return name;
  }

  takeForType(text: string): string {
    return this.take(text, SCHEMES);
  }
}
