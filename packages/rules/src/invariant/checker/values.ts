import type { Operator } from "../../model/expression.js";
import { equal } from "../../terms/alpha.js";
import { lookup, update } from "../../terms/map.js";
import { identical } from "../../terms/order.js";
import { FiniteMap, item } from "../../terms/term.js";
import { Polynomial, Undecided } from "../polynomial.js";
import {
  asInteger,
  asMap,
  asNode,
  type Binding,
  integerTerm,
  isGround,
  isHole,
  mapTerm,
  type Symbolic,
} from "../symbolic.js";
import type { Move } from "../tree.js";
import type { Path } from "./path.js";
import { Sorts } from "./sorts.js";

type MapView = NonNullable<ReturnType<typeof asMap>>;

/** The functions and tests of rules, on terms with holes. Each gives nothing where it is undefined. */
export class Values {
  readonly path: Path;
  readonly sorts: Sorts;
  readonly #quotients = new Map<string, Polynomial>();
  readonly #sizes: Binding[] = [];

  constructor(path: Path) {
    this.path = path;
    this.sorts = new Sorts(path);
  }

  /** Whether two terms are written alike, and so are the same in every instance. It never splits. */
  areAlike(first: Symbolic, second: Symbolic): boolean {
    const [a, b] = [this.path.resolve(first), this.path.resolve(second)];
    if (a === b) return true;
    if (isGround(a) && isGround(b)) return identical(a, b);
    this.path.setting.worker.work();
    if (isHole(a) || isHole(b)) return isHole(a) && isHole(b) && a.id === b.id;
    const [node, map] = [asNode(a), asMap(a)];
    if (node) {
      const other = asNode(b);
      return node.production === other?.production && this.areAllAlike(node.args, other.args);
    }
    if (!map) return asInteger(a) !== undefined && asInteger(a)?.key === asInteger(b)?.key;
    const other = asMap(b);
    return (
      map.sort === other?.sort &&
      map.rest?.id === other.rest?.id &&
      this.areAllAlike(map.entries.flat(), other.entries.flat())
    );
  }

  areAllAlike(some: readonly Symbolic[], others: readonly Symbolic[]): boolean {
    return some.length === others.length && some.every((term, i) => this.areAlike(term, item(others, i)));
  }

  /** Equality up to the names of bound variables, or, as for the keys of a map, `exactly`. */
  areEqual(first: Symbolic, second: Symbolic, exactly = false): boolean {
    const { path, sorts } = this;
    if (isGround(first) && isGround(second))
      return exactly ? identical(first, second) : equal(first, second, path.setting.worker);
    if (this.areAlike(first, second)) return true;
    const heads = sorts.heads(first);
    if (!sorts.heads(second).some((head) => heads.includes(head))) return false;
    const [a, b] = [path.expose(first), path.expose(second)];
    if (a !== first || b !== second) return this.areEqual(a, b, exactly);
    const [m, n] = [asInteger(a), asInteger(b)];
    if (m && n) return path.areEqual(m, n);
    const [left, right] = [asNode(a), asNode(b)];
    if (left && right) {
      const differs = (place: number): boolean =>
        !this.areAlike(item(left.args, place), item(right.args, place));
      if (!exactly && left.production.slots.some(({ binds }, place) => binds && differs(place)))
        throw new Undecided("terms with holes are compared under different binders");
      return left.args.every((arg, place) => this.areEqual(arg, item(right.args, place), exactly));
    }
    const [some, others] = [asMap(a), asMap(b)];
    if (!some || !others || some.rest || others.rest)
      throw new Undecided("maps that are only partly known are compared", (some?.rest ?? others?.rest)?.id);
    return (
      some.entries.length === others.entries.length &&
      some.entries.every(([key, value]) => {
        const other = this.lookup(b, key);
        return other !== undefined && this.areEqual(value, other, exactly);
      })
    );
  }

  integer(term: Symbolic): Polynomial | undefined {
    return (
      asInteger(term) ??
      (this.sorts.heads(term).includes("integer") ? asInteger(this.path.expose(term)) : undefined)
    );
  }

  map(term: Symbolic): MapView | undefined {
    const map = asMap(term) ?? asMap(this.path.expose(term));
    this.path.setting.worker.work(map?.entries.length);
    return map;
  }

  /** The value of the last entry for a key. The map's `rest` is not asked. */
  entry({ entries }: MapView, key: Symbolic): Symbolic | undefined {
    return entries.findLast(([each]) => this.areEqual(each, key, true))?.[1];
  }

  lookup(term: Symbolic, key: Symbolic): Symbolic | undefined {
    if (term instanceof FiniteMap && isGround(key)) return lookup(term, key);
    const map = this.map(term);
    const value = map && this.entry(map, key);
    if (value === undefined && map?.rest)
      throw new Undecided("a key is looked up in the unknown part of a map", map.rest.id);
    return value;
  }

  /** Without a `rest`, the keys stay distinct. */
  update(term: Symbolic, key: Symbolic, value: Symbolic): Symbolic | undefined {
    if (term instanceof FiniteMap && isGround(key) && isGround(value)) return update(term, key, value);
    const map = this.map(term);
    if (!map) return undefined;
    const { sort, entries, rest } = map;
    const place = entries.findLastIndex(([each]) => this.areEqual(each, key, true));
    const old = entries[place]?.[0];
    const changed: readonly Binding[] =
      old === undefined
        ? [...entries, [key, value]]
        : entries.with(place, [isGround(old) ? old : key, value]);
    return mapTerm(sort, changed, rest);
  }

  /** Of a map with a `rest`, all that is known is that it has its distinct ground keys. */
  size(term: Symbolic): Symbolic | undefined {
    if (term instanceof FiniteMap) return term.size;
    const map = this.map(term);
    if (!map?.rest) return map?.entries.length;
    const known = this.#sizes.find(([each]) => this.areAlike(each, term));
    if (known) return known[1];
    const least = new Set(map.entries.flatMap(([key]) => (typeof key === "object" ? [] : [key]))).size;
    const size = integerTerm(
      this.#define({ kind: "size", map: term }, [], (it) => [it.plus(BigInt(-least))]),
    );
    this.#sizes.push([term, size]);
    return size;
  }

  arithmetic(operator: Operator, a: Polynomial, b: Polynomial): Polynomial | undefined {
    if (operator === "+") return a.plus(b);
    if (operator === "-") return a.minus(b);
    if (operator === "*") return a.times(b);
    const quotient = this.#quotient(a, b);
    return quotient && (operator === "/" ? quotient : a.minus(b.times(quotient)));
  }

  /** It truncates: the remainder has the sign of the dividend, and is smaller than the divisor in size. */
  #quotient(dividend: Polynomial, divisor: Polynomial): Polynomial | undefined {
    const { path } = this;
    const sign = path.holds(divisor.plus(-1n)) ? 1n : path.holds(divisor.negation) ? -1n : 0n;
    if (sign === 0n) return undefined;
    if (dividend.isConstant && divisor.isConstant) return Polynomial.of(dividend.constant / divisor.constant);
    const key = `${dividend.key}/${divisor.key}`;
    const known = this.#quotients.get(key);
    if (known) return known;
    const side = path.holds(dividend) ? 1n : -1n;
    const [a, b] = [Polynomial.hole(0), Polynomial.hole(1)];
    const quotient = this.#define({ kind: "quotient", dividend, divisor }, [dividend, divisor], (q) => {
      const left = a.minus(b.times(q)).scaled(side);
      return [left, b.scaled(sign).minus(left).plus(-1n), q.scaled(side * sign)];
    });
    this.#quotients.set(key, quotient);
    return quotient;
  }

  /** A new integer hole. In the facts about it, the first holes are `given`. */
  #define(move: Move, given: readonly Polynomial[], facts: (it: Polynomial) => Polynomial[]): Polynomial {
    const from = {
      holes: [{ kind: "integer" } as const],
      terms: [],
      facts: facts(Polynomial.hole(given.length)),
    };
    const { holes } = this.path.assume(from, given.map(integerTerm), { move, branch: 0 });
    return Polynomial.hole(item(holes, 0).id);
  }
}
