import { factorsOf, Polynomial } from "../polynomial.js";

type Name = (hole: number) => string;

/** Such as `2·x - y + 1`. */
export function sumText({ terms }: Polynomial, name: Name): string {
  const rank = ([monomial, coefficient]: readonly [string, bigint]): number =>
    2 * Number(coefficient < 0n) + Number(!monomial);
  const parts = [...terms]
    .sort((a, b) => rank(a) - rank(b) || a[0].localeCompare(b[0], "en", { numeric: true }))
    .map(([monomial, coefficient], place) => {
      const size = coefficient < 0n ? -coefficient : coefficient;
      const factors = [...(size === 1n && monomial ? [] : [size]), ...factorsOf(monomial).map(name)];
      const sign = coefficient < 0n ? (place === 0 ? "-" : " - ") : place === 0 ? "" : " + ";
      return sign + factors.join("·");
    });
  return parts.join("") || "0";
}

function comparison(fact: Polynomial, isExact: boolean, name: Name): string {
  const side = (sign: bigint): Polynomial =>
    new Polynomial([...fact.scaled(sign).terms].filter(([monomial, each]) => monomial && each > 0n));
  const [more, less] = [side(1n), side(-1n)];
  const write = (sum: Polynomial): string => sumText(sum, name);
  if (more.isConstant) return `${write(less)} ${isExact ? "=" : "≤"} ${fact.constant}`;
  if (!isExact && !less.isConstant && fact.constant === -1n) return `${write(more)} > ${write(less)}`;
  return `${write(more)} ${isExact ? "=" : "≥"} ${write(less.plus(-fact.constant))}`;
}

/** Such as `x ≥ 1` and `i < j`. Two facts that pin a value down become one equation. */
export function factTexts(facts: readonly Polynomial[], name: Name): string[] {
  const keys = facts.map(({ key }) => key);
  return facts.flatMap((fact, place) => {
    const opposite = keys.indexOf(fact.scaled(-1n).key);
    if (fact.isConstant || keys.indexOf(fact.key) < place || (opposite >= 0 && opposite < place)) return [];
    return [comparison(fact, opposite >= 0, name)];
  });
}
