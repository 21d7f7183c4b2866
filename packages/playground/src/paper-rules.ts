import type { Formula, Rulebook, RuleGroup, Scheme } from "./protocol.js";

/** In the paper's rules, a metavariable is one letter, perhaps with a subscript and a prime. */
const formula = (text: string): Formula =>
  [...text.matchAll(/(int|co)|([a-zEτ])([\dn]?)(′?)|./gu)].map(
    ([whole, keyword, letter, subscript = "", prime = ""]) =>
      letter
        ? { kind: "metavariable", text: letter, subscript, primes: prime.length }
        : { kind: keyword ? "keyword" : "symbol", text: whole },
  );

/** Each rule is its name, its premises and its conclusion. */
const schemes = (line: Scheme["line"], ...rules: readonly (readonly string[])[]): Scheme[] =>
  rules.map(([name = "", ...judgments]) => ({
    name,
    line,
    premises: judgments.slice(0, -1).map(formula),
    conclusion: formula(judgments.at(-1) ?? ""),
  }));

const evaluation = (to: string, line: Scheme["line"]): Scheme[] =>
  schemes(
    line,
    [`${to}-const`, `c ${to} c`],
    [`${to}-fun`, `λx. a ${to} λx. a`],
    [`${to}-app`, `a1 ${to} λx. b`, `a2 ${to} v2`, `b[x ← v2] ${to} v`, `a1 a2 ${to} v`],
  );

const withEnvironments = (to: string, line: Scheme["line"]): Scheme[] =>
  schemes(
    line,
    [`${to}-var`, "e = v1 … vn …", `e ⊢ xn ${to} vn`],
    [`${to}-const`, `e ⊢ c ${to} c`],
    [`${to}-fun`, `e ⊢ λa ${to} (λa)[e]`],
    [`${to}-app`, `e ⊢ a1 ${to} (λb)[e′]`, `e ⊢ a2 ${to} v2`, `v2.e′ ⊢ b ${to} v`, `e ⊢ a1 a2 ${to} v`],
  );

const EVALUATION = evaluation("⇒", "single");
const COEVALUATION = evaluation("⇒co", "double");

const DIVERGENCE = schemes(
  "double",
  ["⇒∞-app-l", "a1 ⇒∞", "a1 a2 ⇒∞"],
  ["⇒∞-app-r", "a1 ⇒ v", "a2 ⇒∞", "a1 a2 ⇒∞"],
  ["⇒∞-app-f", "a1 ⇒ λx. b", "a2 ⇒ v", "b[x ← v] ⇒∞", "a1 a2 ⇒∞"],
);

const TYPING = schemes(
  "single",
  ["var", "E(x) = τ", "E ⊢ x : τ"],
  ["const", "E ⊢ c : int"],
  ["fun", "E, x : τ′ ⊢ a : τ", "E ⊢ λx. a : τ′ → τ"],
  ["app", "E ⊢ a1 : τ′ → τ", "E ⊢ a2 : τ′", "E ⊢ a1 a2 : τ"],
);

const CLOSURE_DIVERGENCE = schemes(
  "double",
  ["⇒∞-app-l", "e ⊢ a1 ⇒∞", "e ⊢ a1 a2 ⇒∞"],
  ["⇒∞-app-r", "e ⊢ a1 ⇒ v", "e ⊢ a2 ⇒∞", "e ⊢ a1 a2 ⇒∞"],
  ["⇒∞-app-f", "e ⊢ a1 ⇒ (λb)[e′]", "e ⊢ a2 ⇒ v", "v.e′ ⊢ b ⇒∞", "e ⊢ a1 a2 ⇒∞"],
);

/** The rules of each proof system that draws a derivation. */
export const PAPER_RULES: ReadonlyMap<string, readonly Scheme[]> = new Map([
  ["big-step", [...EVALUATION, ...DIVERGENCE]],
  ["coevaluation", COEVALUATION],
  ["types", TYPING],
  ["closures", [...withEnvironments("⇒", "single"), ...CLOSURE_DIVERGENCE]],
  ["closures-coevaluation", withEnvironments("⇒co", "double")],
]);

export const PAPER_GROUPS: readonly RuleGroup[] = [
  {
    title: "Evaluation (section 3)",
    note: "`a ⇒ v` says that the term a ends with the value v. `b[x ← v]` is b with v in the place of x.",
    schemes: EVALUATION,
  },
  { title: "Divergence (section 3)", note: "`a ⇒∞` says that a runs for ever.", schemes: DIVERGENCE },
  {
    title: "Coevaluation (section 7.1)",
    note: "These are the rules of evaluation, with infinite derivations allowed.",
    schemes: COEVALUATION,
  },
  {
    title: "Typing (section 8)",
    note: "`E ⊢ a : τ` says that a has the type τ, if its variables have the types in E. A type may be recursive.",
    schemes: TYPING,
  },
].map((group) => ({ ...group, derived: false }));

export const PAPER_RULEBOOK: Rulebook = {
  grammar: ["a, b ::= x | c | λx. a | a b", "v ::= c | λx. a"].map(formula),
  groups: PAPER_GROUPS,
};
