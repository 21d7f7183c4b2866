import type { MapSort } from "../../model/grammar.js";
import { isInteger, item } from "../../terms/term.js";
import type { Values } from "../checker/values.js";
import { gcd, Polynomial, Undecided } from "../polynomial.js";
import {
  asInteger,
  asMap,
  asNode,
  type Binding,
  type Hole,
  integerTerm,
  isGround,
  isOpen,
  MOST_DEPTH,
  mapTerm,
  nodeTerm,
  type Range,
  type Symbolic,
} from "../symbolic.js";
import type { Outlines } from "./outline.js";

/** What stands at one place, in each example. */
type Column = readonly Symbolic[];

/** A result's example comes with the values of its pattern's holes. */
export interface Example {
  readonly terms: readonly Symbolic[];
  readonly outer: readonly Symbolic[];
}

/** Terms with holes, of which each example is an instance. */
export interface Template {
  /** Those of the pattern come first, if this is a result. */
  readonly holes: readonly Range[];
  readonly terms: readonly Symbolic[];
  /** For each hole, its values. */
  readonly columns: readonly Column[];
  /** It tells templates of one outline apart. */
  readonly signature: string;
}

export interface Generality {
  readonly outlines: Outlines;
  /** No hole in an example has been split. */
  readonly values: Values;
  /** Whether an integer that keeps its remainder is written as a·h + b. */
  readonly strides: boolean;
  /** The range of the holes for this kind of place. */
  rangeAt(place: string, map?: MapSort): Hole["range"];
  /** For the terms at this place, a range if they are to be one hole, whatever they share. */
  wholeAt?(place: number): Hole["range"] | undefined;
  isWhole(range: Range): boolean;
  /** How far from an integer the keys of these maps may lie for their entries to be kept. */
  offsetsIn(map: MapSort): readonly bigint[];
}

const MOST_KEYS = 24;

/** The greatest m such that all these integers are the same modulo m. */
export function strideOf(values: readonly Polynomial[]): bigint {
  const { constant } = item(values, 0);
  return values.reduce((all, value) => [...value.plus(-constant).terms.values()].reduce(gcd, all), 0n);
}

/** (value − b) / a, if that is whole. */
export function inverse(value: Polynomial, a: bigint, b: bigint): Symbolic | undefined {
  if (a === 1n && b === 0n) return integerTerm(value);
  const terms = [...value.plus(-b).terms];
  if (terms.some(([, each]) => each % a !== 0n)) return undefined;
  return integerTerm(new Polynomial(terms.map(([monomial, each]) => [monomial, each / a])));
}

/** Keeps what the examples share, and puts holes for the rest. Places that always agree get one hole. */
export function generalise(examples: readonly Example[], outer: readonly Range[], how: Generality): Template {
  const { values, outlines } = how;
  const { path } = values;
  const holes = [...outer];
  const columns: Column[] = outer.map((_, id) => examples.map((each) => item(each.outer, id)));
  const rests = new Set<Range>();
  const signature: string[] = [];

  const holeFor = (column: Column, range: Range, isShared = true): number => {
    const known = columns.findIndex(
      (each, id) =>
        isShared &&
        !rests.has(item(holes, id)) &&
        item(holes, id).kind === range.kind &&
        values.areAllAlike(each, column),
    );
    if (known >= 0) return known;
    columns.push(column);
    return holes.push(range) - 1;
  };
  const termHole = (column: Column, range: Hole["range"], isShared = true): Hole => {
    const id = holeFor(column, range, isShared);
    const own = item(holes, id);
    return { kind: "hole", id, range: own.kind === "integer" ? range : own };
  };

  const integer = (column: Column, sums: readonly Polynomial[]): Symbolic => {
    const a = how.strides ? strideOf(sums) || 1n : 1n;
    const b = ((item(sums, 0).constant % a) + a) % a;
    const id = holeFor(a === 1n ? column : sums.map((sum) => inverse(sum, a, b) ?? 0), { kind: "integer" });
    const value = Polynomial.hole(id).scaled(a).plus(b);
    signature.push(value.key);
    return integerTerm(value);
  };

  const valuesAt = (maps: Column, keys: Column): Column | undefined => {
    const found = maps.map((map, i) => entryAt(values, map, item(keys, i)));
    return found.every((each) => each !== undefined) ? found : undefined;
  };
  const entryOf = (sort: MapSort, key: Symbolic, column: Column, depth: number): Binding => {
    const frame = outlines.cutIn(sort, key, item(column, 0));
    return [key, visit(column, frame ?? `value ${sort.id}`, depth, frame !== undefined)];
  };
  const entriesAt = (maps: Column, sort: MapSort, keys: readonly Symbolic[], depth: number): Binding[] =>
    keys.flatMap((key) => {
      const column = valuesAt(
        maps,
        maps.map(() => key),
      );
      return column ? [entryOf(sort, key, column, depth)] : [];
    });

  /** The entries that every example has: for a constant key, or for one that an integer gives, as an address does. */
  const sharedEntries = (
    maps: Column,
    sort: MapSort,
    constants: readonly Symbolic[],
    depth: number,
  ): Binding[] => {
    const pointers = columns.flatMap((column, id) =>
      (item(holes, id).kind === "integer" ? how.offsetsIn(sort) : []).flatMap((offset) => {
        const keys = column.map((each) => integerTerm((asInteger(each) ?? Polynomial.of(0)).plus(offset)));
        const found = valuesAt(maps, keys);
        return found ? [{ key: integerTerm(Polynomial.hole(id).plus(offset)), keys, found }] : [];
      }),
    );
    const apart = constants
      .slice(0, MOST_KEYS)
      .filter((key) => !pointers.some(({ keys }) => keys.includes(key)));
    return [
      ...entriesAt(maps, sort, apart, depth),
      ...pointers.map(({ key, found }) => entryOf(sort, key, found, depth)),
    ];
  };

  /** Maps that grow wait for the second pass, when the integers outside them have their holes. */
  let isLast = false;
  const visit = (column: Column, place: string, depth: number, isCut = false): Symbolic => {
    const first = item(column, 0);
    path.setting.worker.work(1 + (column.length >> 2));
    if (isGround(first) && column.every((each) => values.areAlike(each, first))) return first;
    if (depth > MOST_DEPTH) throw new Undecided("a term is too deep to generalise");
    const sums = column.map(asInteger);
    if (sums.every((each) => each !== undefined)) return integer(column, sums);
    const [nodes, maps] = [column.map(asNode), column.map(asMap)];
    const [node, map] = [nodes[0], maps[0]];
    if (!isCut && node && nodes.every((each): each is typeof node => each?.production === node.production)) {
      const args = node.args.map((_, i) => {
        const frame = outlines.cutAt(node, i, path);
        const parts = nodes.map(({ args }) => item(args, i));
        return visit(parts, frame ?? `slot ${node.production.id} ${i}`, depth + 1, frame !== undefined);
      });
      return nodeTerm(node.production, args);
    }
    if (!map || !maps.every((each) => each?.sort === map.sort)) return termHole(column, how.rangeAt(place));
    const { sort } = map;
    const passed = outer.findIndex(
      (range, id) => how.isWhole(range) && values.areAllAlike(item(columns, id), column),
    );
    const whole = outer[passed];
    if (whole?.kind === "sort") return { kind: "hole", id: passed, range: whole };
    const keys = map.entries.map(([key]) => key).filter(isGround);
    const isClosed =
      !outlines.grows(sort) &&
      maps.every((each) => !each?.rest && each?.entries.length === keys.length) &&
      keys.every((key) =>
        valuesAt(
          column,
          column.map(() => key),
        ),
      );
    if (isClosed) return mapTerm(sort, entriesAt(column, sort, keys, depth + 1));
    if (!isLast) return first;
    const entries = sharedEntries(column, sort, keys, depth + 1);
    const range = how.rangeAt(`rest ${sort.id}`, sort);
    rests.add(range);
    return mapTerm(sort, entries, termHole(column, range, false));
  };

  const pass = (): Symbolic[] =>
    item(examples, 0).terms.map((_, i) => {
      const column = examples.map(({ terms }) => item(terms, i));
      const range = how.wholeAt?.(i);
      return range ? termHole(column, range) : visit(column, `term ${i}`, 0);
    });
  pass();
  isLast = true;
  signature.length = 0;
  const terms = pass();
  return { holes, terms, columns, signature: `${signature}` };
}

/** The value that a map is written with for a key. */
export function entryAt(values: Values, map: Symbolic, key: Symbolic): Symbolic | undefined {
  if (!isOpen(map)) return isGround(key) ? values.lookup(map, key) : undefined;
  return asMap(map)?.entries.findLast(
    ([each]) => each === key || (!isInteger(each) && values.areAlike(each, key)),
  )?.[1];
}
