import type { Worker } from "../../terms/free.js";
import { item } from "../../terms/term.js";
import type { Lemma, Product } from "../certificate.js";
import { factorsOf, floorOf, type Monomial, monomialOf, Polynomial } from "../polynomial.js";
import { type Combination, type Row, Simplex } from "./simplex.js";

/** A fact that the simplex method sees, with each monomial as an unknown of its own. */
type Line = { readonly fact: Polynomial } & (
  | { readonly kind: "product"; readonly of: readonly Polynomial[]; readonly square?: Polynomial }
  | { readonly kind: "cut"; readonly from: Combination }
);

const MOST_PRODUCTS = 120;
const MOST_CUTS = 3;
const MOST_FACTORS = 4;

const given = (fact: Polynomial): Line => ({ kind: "product", fact, of: [fact] });

interface Parts {
  readonly holes: readonly number[];
  /** The key of all but the constant. */
  readonly direction: string;
  readonly degree: number;
}

const parts = new WeakMap<Polynomial, Parts>();

export function partsOf(fact: Polynomial): Parts {
  const known = parts.get(fact);
  if (known) return known;
  const factors = [...fact.terms.keys()].map(factorsOf);
  const made = {
    holes: [...new Set(factors.flat())],
    direction: fact.key.replace(/(^| ):-?\d+/, "").trim(),
    degree: Math.max(0, ...factors.map(({ length }) => length)),
  };
  parts.set(fact, made);
  return made;
}

/** Of the facts that differ only in their constant, the strongest, by their direction. */
export function strongest(facts: readonly Polynomial[]): Map<string, Polynomial> {
  const found = new Map<string, Polynomial>();
  for (const fact of facts) {
    const { direction } = partsOf(fact);
    if (fact.constant <= (found.get(direction) ?? fact).constant) found.set(direction, fact);
  }
  return found;
}

/** The strongest facts that are linked to these holes. */
function relevant(facts: readonly Polynomial[], holes: readonly number[]): Polynomial[] {
  const linked = new Set(holes);
  for (let size = -1; size < linked.size; ) {
    size = linked.size;
    for (const fact of facts) {
      const own = partsOf(fact).holes;
      if (own.some((hole) => linked.has(hole))) for (const hole of own) linked.add(hole);
    }
  }
  return [
    ...strongest(facts.filter((fact) => partsOf(fact).holes.every((hole) => linked.has(hole)))).values(),
  ];
}

/** Squares, and products of facts, that bring in no monomial but factors of those that are there. */
function products(facts: readonly Polynomial[], worker: Worker): Line[] {
  const allowed = new Set<Monomial>(facts.flatMap(({ terms }) => [...terms.keys()]));
  const multiplied = new Set<number>();
  for (const monomial of allowed) {
    const factors = factorsOf(monomial);
    if (factors.length < 2) continue;
    for (const [place, factor] of factors.entries()) {
      multiplied.add(factor);
      allowed.add(monomialOf(factors.toSpliced(place, 1)));
    }
    worker.work(factors.length);
  }
  const fits = (a: Polynomial, b: Polynomial): boolean =>
    [...a.terms.keys()].every((left) =>
      [...b.terms.keys()].every(
        (right) => !left || !right || allowed.has(monomialOf(factorsOf(`${left}*${right}`))),
      ),
    );
  const usable = facts.filter((fact) => partsOf(fact).holes.every((hole) => multiplied.has(hole)));
  const linear = usable.filter((fact) => partsOf(fact).degree === 1);
  const holes = [...multiplied].map(Polynomial.hole);
  const roots = holes.flatMap((a, i) => [a, ...holes.slice(0, i).flatMap((b) => [a.plus(b), a.minus(b)])]);
  const squares = roots
    .filter((root) => fits(root, root))
    .map((square): Line => ({ kind: "product", fact: square.times(square), of: [], square }));
  const lines = [...usable.map(given), ...squares];
  const seen = new Set<string>();
  for (const line of lines) {
    if (line.kind !== "product" || line.of.length >= MOST_FACTORS) continue;
    for (const factor of linear) {
      worker.work(2);
      if (seen.size >= MOST_PRODUCTS || !fits(line.fact, factor)) continue;
      const fact = line.fact.times(factor);
      worker.work(5);
      if (!seen.has(fact.key)) lines.push({ ...line, fact, of: [...line.of, factor] });
      seen.add(fact.key);
    }
  }
  return lines.slice(usable.length);
}

function lemmaOf(lines: readonly Line[], last: Combination): Lemma {
  const used = new Set(last.map(([row]) => row));
  const facts = new Set<Polynomial>();
  for (const row of used) {
    const line = item(lines, row);
    if (line.kind === "cut") for (const [each] of line.from) used.add(each);
    else for (const fact of line.of) facts.add(fact);
  }
  const listed = [...facts];
  const cuts = [...used].filter((row) => item(lines, row).kind === "cut").sort((a, b) => a - b);
  const step = (combination: Combination): Product[] =>
    combination.map(([row, times]) => {
      const line = item(lines, row);
      return line.kind === "cut"
        ? { times, facts: [listed.length + cuts.indexOf(row)] }
        : { times, facts: line.of.map((fact) => listed.indexOf(fact)), square: line.square };
    });
  const sums = cuts
    .map((row) => item(lines, row))
    .flatMap((line) => (line.kind === "cut" ? [line.from] : []));
  return { facts: listed, steps: [...sums, last].map(step) };
}

/** Either facts cannot all hold, or here are integers near a point where they may. */
export type Solution = { readonly lemma: Lemma } | { readonly lemma?: undefined; at(hole: number): bigint };

/** Decides the facts that bear on `holes`, as far as linear reasoning, products and a few cuts can. */
export function solve(all: readonly Polynomial[], holes: readonly number[], worker: Worker): Solution {
  worker.work(10 + all.length);
  const facts = relevant(all, holes);
  const attempt = (lines: Line[]): Solution => {
    const unknowns = new Map<Monomial, number>();
    const rowOf = ({ fact }: Line): Row => {
      const terms: [number, bigint][] = [];
      for (const [monomial, coefficient] of fact.terms) {
        if (!monomial) continue;
        if (!unknowns.has(monomial)) unknowns.set(monomial, unknowns.size);
        terms.push([unknowns.get(monomial) ?? 0, coefficient]);
      }
      return { constant: fact.constant, terms };
    };
    const rows = lines.map(rowOf);
    const simplex = new Simplex(unknowns.size, worker);
    for (let cuts = 0; ; cuts++) {
      const contradiction = simplex.solve(rows);
      if (contradiction) return { lemma: lemmaOf(lines, contradiction) };
      const from = cuts < MOST_CUTS ? simplex.cut() : undefined;
      if (!from) break;
      const sum = new Polynomial(
        from.flatMap(([row, times]) => [...item(lines, row).fact.scaled(times).terms]),
      );
      const cut: Line = { kind: "cut", fact: sum.rounded, from };
      lines.push(cut);
      rows.push(rowOf(cut));
    }
    return {
      at(hole) {
        const unknown = unknowns.get(`${hole}`);
        return unknown === undefined ? 0n : floorOf(...simplex.value(unknown));
      },
    };
  };
  const linear = attempt(facts.map(given));
  if (linear.lemma || facts.every((fact) => partsOf(fact).degree < 2)) return linear;
  return attempt([...facts.map(given), ...products(facts, worker)]);
}
