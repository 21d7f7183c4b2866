import { identical } from "../../terms/order.js";
import { item } from "../../terms/term.js";
import type { Case } from "../certificate.js";
import { Polynomial } from "../polynomial.js";
import {
  asInteger,
  asMap,
  asNode,
  type Hole,
  integerTerm,
  isGround,
  isHole,
  MOST_DEPTH,
  type OpenMap,
  type Symbolic,
} from "../symbolic.js";
import { evaluate } from "./path.js";
import type { Values } from "./values.js";

/** Whether terms are an instance of a case. A no is always safe, and is the answer to whatever is too hard. */
class Matching {
  readonly #values: Values;
  readonly witnesses: (Symbolic | undefined)[];
  /** Integers that must be equal. */
  readonly #equations: [wanted: Polynomial, found: Polynomial][] = [];
  /** Maps with a rest come last, since their keys may be holes that are filled elsewhere. */
  readonly #maps: [wanted: OpenMap, found: Symbolic, depth: number][] = [];

  constructor(values: Values, outer: readonly Symbolic[]) {
    this.#values = values;
    this.witnesses = [...outer];
  }

  /** A look that never splits. */
  clashes(wanted: Symbolic, given: Symbolic): boolean {
    const { path, sorts } = this.#values;
    const found = path.resolve(given);
    if (wanted === found || isHole(wanted)) return false;
    if (isGround(wanted) && isGround(found)) return !identical(wanted, found);
    if (!sorts.heads(found).includes(item(sorts.heads(wanted), 0))) return true;
    path.setting.worker.work();
    const [node, other] = [asNode(wanted), asNode(found)];
    return node && other ? node.args.some((arg, place) => this.clashes(arg, item(other.args, place))) : false;
  }

  matches({ holes, terms, facts }: Case, found: readonly Symbolic[], depth: number): boolean {
    const { witnesses } = this;
    const { path } = this.#values;
    const count = witnesses.length + holes.length;
    if (terms.some((term, place) => this.clashes(term, item(found, place)))) return false;
    if (!terms.every((term, place) => this.#match(term, item(found, place), depth))) return false;
    for (const [wanted, map, level] of this.#maps) if (!this.#hasEntries(wanted, map, level)) return false;
    for (let hole = 0; hole < count; hole++) if (witnesses[hole] === undefined) return false;
    return (
      this.#equations.every(([wanted, value]) => path.areEqual(evaluate(wanted, witnesses), value)) &&
      facts.every((fact) => path.holds(evaluate(fact, witnesses)))
    );
  }

  #match(wanted: Symbolic, given: Symbolic, depth: number): boolean {
    const { path } = this.#values;
    path.setting.worker.work();
    let found = path.resolve(given);
    if (isGround(wanted) && isGround(found)) return identical(wanted, found);
    if (depth > 2 * MOST_DEPTH) return false;
    if (isHole(wanted)) return this.#fill(wanted, found, depth);
    if (isHole(found) && found.range.kind === "family") found = path.split(found);
    const [value, node, map] = [asInteger(wanted), asNode(wanted), asMap(wanted)];
    if (value) return this.#solve(value, asInteger(found));
    if (node) {
      const other = asNode(found);
      return (
        node.production === other?.production &&
        node.args.every((arg, place) => this.#match(arg, item(other.args, place), depth + 1))
      );
    }
    if (!map) return wanted === found;
    const other = asMap(found);
    if (map.sort !== other?.sort) return false;
    if (!isGround(wanted) && wanted.kind === "map" && wanted.rest)
      return this.#maps.push([wanted, found, depth]) > 0 && this.#fill(wanted.rest, found, depth);
    return !other.rest && other.entries.length === map.entries.length && this.#hasEntries(map, found, depth);
  }

  #hasEntries({ entries }: Pick<OpenMap, "entries">, found: Symbolic, depth: number): boolean {
    const values = this.#values;
    const map = values.map(found);
    return entries.every(([key, wanted]) => {
      if (asInteger(key)?.holes.some((hole) => this.witnesses[hole] === undefined)) return false;
      const known = asInteger(key);
      const value = map && values.entry(map, known ? integerTerm(evaluate(known, this.witnesses)) : key);
      return value !== undefined && this.#match(wanted, value, depth + 1);
    });
  }

  /** The first place where a hole h stands alone, as a·h + b, gives it its value. */
  #solve(wanted: Polynomial, found: Polynomial | undefined): boolean {
    if (!found) return false;
    this.#equations.push([wanted, found]);
    const [hole] = wanted.holes;
    const factor = wanted.terms.get(`${hole}`);
    if (hole === undefined || !factor || this.witnesses[hole] !== undefined) return true;
    const { terms } = found.plus(-wanted.constant);
    this.witnesses[hole] = integerTerm(new Polynomial([...terms].map(([each, n]) => [each, n / factor])));
    return true;
  }

  #fill({ id, range }: Hole, found: Symbolic, depth: number): boolean {
    const values = this.#values;
    const earlier = this.witnesses[id];
    if (earlier !== undefined) return values.areAlike(earlier, found);
    this.witnesses[id] = found;
    if (range.kind === "sort")
      return (
        values.sorts.status(found, range.sort) === true && (!range.closed || values.sorts.isClosed(found))
      );
    if (isHole(found) && found.range.kind === "family" && found.range.family === range.family) return true;
    return item(values.path.setting.families, range.family).some((each) =>
      new Matching(values, []).matches(each, [found], depth + 2),
    );
  }
}

/** The values of a case's holes, after those in `outer`, that make it these terms on this path. */
export function instanceOf(
  values: Values,
  wanted: Case,
  terms: readonly Symbolic[],
  outer: readonly Symbolic[] = [],
): Symbolic[] | undefined {
  const matching = new Matching(values, outer);
  return matching.matches(wanted, terms, 0)
    ? matching.witnesses.filter((each) => each !== undefined).slice(outer.length)
    : undefined;
}
