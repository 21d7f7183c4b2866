import type { Json, Reference } from "@coeval/core";
import type { Term } from "../terms/term.js";
import type { Case, Certificate } from "./certificate.js";
import { factorsOf, type Polynomial } from "./polynomial.js";
import { isGround, type Range, type Symbolic } from "./symbolic.js";

const sum = ({ terms }: Polynomial): Json =>
  [...terms].map(([monomial, coefficient]) => [`${coefficient}`, ...factorsOf(monomial)]);

const range = (each: Range): Json =>
  each.kind === "integer"
    ? "integer"
    : each.kind === "sort"
      ? { sort: each.sort.id, closed: each.closed }
      : { family: each.family };

/** In the format that docs/invariants.md describes. */
export function saveCertificate(certificate: Certificate, refer: (term: Term) => Reference): Json {
  const term = (each: Symbolic): Json => {
    if (isGround(each)) return refer(each);
    if (each.kind === "hole") return { hole: each.id };
    if (each.kind === "integer") return { integer: sum(each.value) };
    if (each.kind === "node") return { node: each.production.id, args: each.args.map(term) };
    const entries = each.entries.map((entry) => entry.map(term));
    return { map: each.sort.id, entries, ...(each.rest && { rest: each.rest.id }) };
  };
  const saved = ({ holes, terms, facts }: Case): { readonly [key: string]: Json } => ({
    holes: holes.map(range),
    terms: terms.map(term),
    facts: facts.map(sum),
  });
  const { semantics, program, families, patterns, lemmas, stem, longest } = certificate;
  return {
    semantics: semantics.name,
    program: refer(program),
    families: families.map((family) => family.map(saved)),
    patterns: patterns.map((pattern) => ({
      judgment: pattern.judgment.id,
      ...saved(pattern),
      results: pattern.results.map(saved),
      fails: pattern.fails,
    })),
    lemmas: lemmas.map(({ facts, steps }) => ({
      facts: facts.map(sum),
      steps: steps.map((step) =>
        step.map(({ times, facts, square }) => ({
          times: `${times}`,
          facts,
          ...(square && { square: sum(square) }),
        })),
      ),
    })),
    stem,
    longest,
  };
}
