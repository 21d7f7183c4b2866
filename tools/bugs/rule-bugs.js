// Bugs to plant in definitions. Each is [language, name, right text, wrong text], and may end in the size
// of a known counterexample. The right text occurs once.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../workspace.js";

/** The languages that exist only to have bugs planted in them. The others are bundled. */
export const OWN_LANGUAGES = ["system-f", "records", "stack"];

export const textOf = (language) =>
  readFileSync(
    join(
      root,
      OWN_LANGUAGES.includes(language) ? "tools/bugs/languages" : "packages/languages/rules",
      `${language}.rules`,
    ),
    "utf8",
  );

/** The text of a bug's language, with the bug in it. */
export function planted([language, name, right, wrong]) {
  const parts = textOf(language).split(right);
  if (parts.length !== 2)
    throw new Error(`${language}, ${name}: its right text occurs ${parts.length - 1} times`);
  return parts.join(wrong);
}

const within = (language, bugs) => bugs.map((bug) => [language, ...bug]);

/** Those of the Redex benchmark's stlc model (Findler, Klein and Fetscher), in its order. */
const stlc = within("stlc", [
  ["1 the argument is checked against the range", "Γ ⊢ e2 : τ1", "Γ ⊢ e2 : τ2", 3],
  ["2 a full cons is no value", " | cons v v |", " |", 5],
  ["3 the arrow is reversed in an application", "Γ ⊢ e1 : τ1 → τ2  ", "Γ ⊢ e1 : τ2 → τ1  ", 6],
  ["4 cons gives an int", "cons : int → list → list", "cons : int → list → int", 9],
  ["5 tl gives the head", "tl (cons v1 v2) ⟶ v2", "tl (cons v1 v2) ⟶ v1", 7],
  ["6 hd wants a partial cons", "hd (cons v1 v2) ⟶ v1", "hd (cons v1) ⟶ v1", 7],
  ["7 arguments never reduce", "v e ⟶ v e'", "nil e ⟶ nil e'", 7],
  ["8 a variable is always an int", "Γ, x:τ ⊢ x : τ", "Γ, x:τ ⊢ x : int", 6],
  ["9 lookup ignores the name", "where x ≠ y     Γ ⊢ x : τ", "where x ≠ y     where τ = τ'", 9],
]);

const ml = within("ml", [
  [
    "a write may change a reference's type",
    "Γ ⊢ e1 : τ ref     Γ ⊢ e2 : τ\n",
    "Γ ⊢ e1 : τ ref     Γ ⊢ e2 : τ2\n",
  ],
  ["the machine's write is lost", "⟨(), K, ν[n := v]⟩", "⟨(), K, ν⟩"],
  ["the machine has one cell", "where n = size(ν)", "where n = 0"],
  ["a new cell is counted before its operand runs", "where n = size(μ2)", "where n = size(μ1)"],
  [
    "a handler sees the heap from before the try",
    "ρ[x := n] ⊢ ⟨e2, μ1⟩ ⇓ ⟨r, μ2⟩",
    "ρ[x := n] ⊢ ⟨e2, μ⟩ ⇓ ⟨r, μ2⟩",
  ],
  ["a call forgets what its argument wrote", "ρ1[x := w] ⊢ ⟨e, μ2⟩", "ρ1[x := w] ⊢ ⟨e, μ1⟩"],
  ["a branch forgets what its test wrote", "⟨false, μ1⟩     ρ ⊢ ⟨e2, μ1⟩", "⟨false, μ1⟩     ρ ⊢ ⟨e2, μ⟩"],
  ["a handler may have any type", "Γ[x := int] ⊢ e2 : τ\n", "Γ[x := int] ⊢ e2 : τ2\n"],
  ["anything can be raised", "Γ ⊢ e : int\n", "Γ ⊢ e : τ1\n"],
  ["the machine unwinds past a handler too", "⟨ξ, F · K, ν⟩ ⟶ ⟨ξ, K, ν⟩", "⟨ξ, F · K, ν⟩ ⟶ ⟨ξ, ε, ν⟩"],
  ["a write swallows an exception", "⟨e1 := e2, μ⟩ ⇓ ⟨ξ, μ2⟩", "⟨e1 := e2, μ⟩ ⇓ ⟨(), μ2⟩"],
  ["scope is dynamic", "ρ1[x := w] ⊢ ⟨e, μ2⟩", "ρ[x := w] ⊢ ⟨e, μ2⟩"],
  [
    "a function's name hides its parameter",
    "ρ1[f := closure(ρ1, f, x, e)][x := w]",
    "ρ1[x := w][f := closure(ρ1, f, x, e)]",
  ],
  ["a recursive function cannot call itself", "ρ1[f := closure(ρ1, f, x, e)][x := w]", "ρ1[x := w]"],
  [
    "substitution enters the scope of a let",
    "| let x = e1 in e2                              @bind x in e2",
    "| let x = e1 in e2",
  ],
  ["the machine's handler substitutes 0", "⟨e[x := n], K, ν⟩", "⟨e[x := 0], K, ν⟩"],
  ["a list's head hides its tail", "ρ[x := w1][y := w2]", "ρ[y := w2][x := w1]"],
  ["a tail has the type of an item", "[y := τ1 list]", "[y := τ1]"],
  ["the machine swaps the operands of a comparison", "⟨n2, n1 cmp □ · K, ν⟩", "⟨n1, n2 cmp □ · K, ν⟩"],
  [
    "the machine prints twice",
    "emit n\n-------------------------------- step-print",
    "emit n     emit n\n--- step-print",
  ],
]);

const imperative = within("while", [
  ["a small-step loop turns once", "→ ⟨B while (e) B, σ⟩", "→ ⟨B, σ⟩"],
  ["a small-step loop turns twice", "→ ⟨B while (e) B, σ⟩", "→ ⟨B if (e) B, σ⟩"],
  ["a small-step loop turns three times", "→ ⟨B while (e) B, σ⟩", "→ ⟨B if (e) { B if (e) B }, σ⟩"],
  ["a loop forgets its later turns", "⟨while (e) B, σ⟩ ⇓ σ2", "⟨while (e) B, σ⟩ ⇓ σ1"],
  [
    "a step assigns to an undeclared name",
    "σ ⊢ e ⇓ n     where x ∈ σ\n------------------------------ step",
    "σ ⊢ e ⇓ n\n--- step",
  ],
  ["two rules for && overlap", "σ ⊢ e1 ⇓ true     σ ⊢ e2 ⇓ t\n", "σ ⊢ e1 ⇓ t1     σ ⊢ e2 ⇓ t\n"],
]);

const lambda = within("lambda", [
  ["small steps call by name", "(λx. a) v → a[x := v]", "(λx. a) b → a[x := b]"],
  ["an argument may step first", "v a1 → v a2", "b a1 → b a2"],
]);

const systemF = within("system-f", [
  ["a type variable is captured", "     where τ = τ[α := int]", ""],
  ["an instance is always at int", "τ1[α := τ2]", "τ1[α := int]"],
  ["a type step forgets to substitute", "⟶ e[α := τ]", "⟶ e[α := int]"],
  ["snd has the type of fst", "Γ ⊢ snd e : τ2", "Γ ⊢ snd e : τ1"],
  ["an argument may have any type", "Γ ⊢ e2 : τ1\n", "Γ ⊢ e2 : τ3\n"],
  ["a pair's right side never steps", "(v, e) ⟶ (v, e')", "(n, e) ⟶ (n, e')"],
]);

const records = within("records", [
  ["an arrow is covariant", "τ3 ≼ τ1     τ2 ≼ τ4", "τ1 ≼ τ3     τ2 ≼ τ4"],
  ["a field's type is not compared", "R1 has l : τ1     τ1 ≼ τ2     ", "R1 has l : τ1     "],
  ["only the first field is compared", "τ1 ≼ τ2     { R1 } ≼ { R2 }", "τ1 ≼ τ2"],
  [
    "a handler may be of a wider type",
    "Γ ⊢ e2 ⇐ τ\n------------------------- t-try",
    "Γ ⊢ e2 ⇒ τ2     τ ≼ τ2\n--- t-try",
  ],
  ["a function's name is substituted first", "e[x := v][f := v1]", "e[f := v1][x := v]"],
  ["a negative test has no rule", "where n ≠ 0", "where n > 0"],
]);

const stack = within("stack", [
  ["an operand is not counted", "blank & N ⊢ e2 before MUL", "N ⊢ e2 before MUL"],
  ["a local name is always 0", "x & N ⊢ e2 before SLIDE", "x & N ⊢ e2[x := 0] before SLIDE"],
  ["a branch is off by one", "where k ≥ 1     ⟨C1, S⟩", "where k ≥ 2     ⟨C1, S⟩"],
  [
    "a sum runs from the right",
    "blank & N ⊢ e2 before ADD; C ⇝ C2     N ⊢ e1 before C2",
    "blank & N ⊢ e1 before ADD; C ⇝ C2     N ⊢ e2 before C2",
  ],
  ["the optimiser factors any two products", "e1 * e2 + e1 * e3 ↝", "e1 * e2 + e4 * e3 ↝"],
  ["the optimiser takes 0 for true", "where n > 0\n", "where n ≥ 0\n"],
  ["deep items are off by one", "where k' = k - 1     item", "where k' = (k - 1) % 3     item"],
]);

/** These need several rare things at once. The default number of cases is not enough, or only just. */
export const isHard = ([, name]) =>
  /change a reference's type|heap from before|what its test wrote/.test(name);

export const ruleBugs = [...stlc, ...ml, ...imperative, ...lambda, ...systemF, ...records, ...stack];
