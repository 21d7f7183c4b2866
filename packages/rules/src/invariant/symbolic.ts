import type { Judgment } from "../model/definition.js";
import type { MapSort, Production, Sort } from "../model/grammar.js";
import { mapOf } from "../terms/map.js";
import { entriesOf, FiniteMap, integer, isInteger, Node, type Term } from "../terms/term.js";
import { Polynomial, Undecided } from "./polynomial.js";

/** What a hole stands for. */
export type Range =
  | { readonly kind: "integer" }
  /** Any member of the sort. If `closed`, it is not a name, and has no free variable. */
  | { readonly kind: "sort"; readonly sort: Sort; readonly closed: boolean }
  /** Any member of the certificate's family of this number. */
  | { readonly kind: "family"; readonly family: number };

/** An integer hole is never one of these: it stands in a polynomial. */
export interface Hole {
  readonly kind: "hole";
  readonly id: number;
  readonly range: Exclude<Range, { kind: "integer" }>;
}

export type Binding = readonly [key: Symbolic, value: Symbolic];

export interface OpenNode {
  readonly kind: "node";
  readonly production: Production;
  readonly args: readonly Symbolic[];
  readonly depth: number;
}

/** The map `rest`, or else the empty one, updated with each entry in turn. */
export interface OpenMap {
  readonly kind: "map";
  readonly sort: MapSort;
  readonly entries: readonly Binding[];
  readonly rest: Hole | undefined;
  readonly depth: number;
}

/** A term with at least one hole in it. */
export type Open = Hole | OpenNode | OpenMap | { readonly kind: "integer"; readonly value: Polynomial };

/** A part without holes is an ordinary term, and is called *ground*. */
export type Symbolic = Term | Open;

export interface SymbolicGoal {
  readonly judgment: Judgment;
  readonly inputs: readonly Symbolic[];
}

/** No hole lies deeper than this, so a walk to the holes may recurse. */
export const MOST_DEPTH = 250;

export const isOpen = (term: Symbolic): term is Open => typeof term === "object" && "kind" in term;

export const isGround = (term: Symbolic): term is Term => !isOpen(term);

export const isHole = (term: Symbolic): term is Hole => isOpen(term) && term.kind === "hole";

export const depthOf = (term: Symbolic): number => (isOpen(term) && "depth" in term ? term.depth : 0);

function depthAbove(parts: readonly Symbolic[]): number {
  const depth = 1 + parts.reduce<number>((most, part) => Math.max(most, depthOf(part)), 0);
  if (depth > MOST_DEPTH) throw new Undecided(`a hole lies more than ${MOST_DEPTH} levels deep`);
  return depth;
}

export const nodeTerm = (production: Production, args: readonly Symbolic[]): Symbolic =>
  args.every(isGround)
    ? new Node(production, args)
    : { kind: "node", production, args, depth: depthAbove(args) };

export const integerTerm = (value: Polynomial): Symbolic =>
  value.isConstant ? integer(value.constant) : { kind: "integer", value };

export const holeTerm = (id: number, range: Range): Symbolic =>
  range.kind === "integer" ? integerTerm(Polynomial.hole(id)) : { kind: "hole", id, range };

const isGroundEntry = (entry: Binding): entry is readonly [Term, Term] => entry.every(isGround);

export const mapTerm = (sort: MapSort, entries: readonly Binding[], rest?: Hole): Symbolic =>
  !rest && entries.every(isGroundEntry)
    ? mapOf(sort, entries)
    : { kind: "map", sort, entries, rest, depth: depthAbove(entries.flat()) };

export const asNode = (term: Symbolic): Node | OpenNode | undefined =>
  term instanceof Node || (isOpen(term) && term.kind === "node") ? term : undefined;

export const asInteger = (term: Symbolic): Polynomial | undefined =>
  isInteger(term) ? Polynomial.of(term) : isOpen(term) && term.kind === "integer" ? term.value : undefined;

export function asMap(term: Symbolic): Pick<OpenMap, "sort" | "entries" | "rest"> | undefined {
  if (term instanceof FiniteMap) return { sort: term.sort, entries: entriesOf(term), rest: undefined };
  if (!isOpen(term)) return undefined;
  if (term.kind === "hole" && term.range.kind === "sort" && term.range.sort.kind === "map")
    return { sort: term.range.sort, entries: [], rest: term };
  return term.kind === "map" ? term : undefined;
}
