import { LABEL, type MapSort } from "../../model/grammar.js";
import { variable } from "../../terms/free.js";
import { FiniteMap, isInteger, item, Node } from "../../terms/term.js";
import type { Path } from "../checker/path.js";
import { Sorts } from "../checker/sorts.js";
import { Undecided } from "../polynomial.js";
import {
  asMap,
  asNode,
  isGround,
  isHole,
  isOpen,
  MOST_DEPTH,
  type OpenNode,
  type Symbolic,
} from "../symbolic.js";
import type { ProgramText } from "./program.js";
import type { Visit } from "./sample.js";

/** Thrown when what has been learnt changes how terms are grouped, so that the analysis must start again. */
export class Reconsider {}

/** For each frame, the most times that it lies on one way down a term. For each sort of maps, the largest size. */
type Extents = Map<string | MapSort, number>;

const GOALS_MEASURED = 16;
const NODES_MEASURED = 300;
/** A frame that is nested so often grows, whatever came before. */
const SURELY_GROWING = 24;
/** By how much a symbolic run must exceed the sample. */
const MARGIN = 4;

function raise(extents: Extents, to: Iterable<readonly [string | MapSort, number]>): void {
  for (const [part, extent] of to) extents.set(part, Math.max(extent, extents.get(part) ?? 0));
}

const entryFrame = (sort: MapSort, key: Symbolic): string =>
  `${sort.id}{${typeof key === "string" ? key : ""}}`;

/**
 * Tells which goals are the same point of a program. A term's *outline* is what is left of it without its integers and
 * without the data that grows. A *frame* is a node with one place left open, such as `n :: ·`. If a frame is nested
 * ever deeper, or a sort of maps gets ever more keys, that data grows.
 */
export class Outlines {
  readonly #program: ProgramText;
  readonly #growing = new Set<string | MapSort>();
  readonly #sampled: Extents = new Map();
  readonly #numbers = new Map<string, number>();
  #known = new WeakMap<object, number>();

  constructor(program: ProgramText, visits: readonly Visit[], path: Path) {
    this.#program = program;
    const half = visits.length >> 1;
    const measure = (from: number): void => {
      for (let k = 0; k < GOALS_MEASURED && half > 0; k++) {
        // Uneven steps, so that a loop's period does not hide its goals.
        const { inputs } = item(visits, from + Math.floor(half * ((k * 0.618034) % 1)));
        this.#measure(inputs, path, this.#sampled);
      }
    };
    measure(0);
    const early = new Map(this.#sampled);
    measure(half);
    for (const [part, extent] of this.#sampled)
      if (
        extent >= 3 &&
        (extent > (early.get(part) ?? extent) || (typeof part === "string" && extent >= SURELY_GROWING))
      )
        this.#growing.add(part);
  }

  grows(sort: MapSort): boolean {
    return this.#growing.has(sort);
  }

  /** The frame around a place, if what stands there is data that grows. */
  cutAt(node: Node | OpenNode, place: number, path: Path): string | undefined {
    const child = item(node.args, place);
    if (this.#growing.size === 0 || !(asNode(child) || isHole(child))) return undefined;
    const frame = this.#frame(node, place, path);
    return this.#growing.has(frame) ? frame : undefined;
  }

  /** The same for a map's entry, as where each environment holds a closure with the one before. */
  cutIn(sort: MapSort, key: Symbolic, value: Symbolic): string | undefined {
    const frame = entryFrame(sort, key);
    return this.#growing.has(frame) && (asNode(value) || isHole(value)) ? frame : undefined;
  }

  /** Throws `Reconsider` if these terms show growth that the sample did not. */
  learn(terms: readonly Symbolic[], path: Path): void {
    const extents: Extents = new Map();
    this.#measure(terms, path, extents);
    for (const [part, extent] of extents)
      if (!this.#growing.has(part) && extent > (this.#sampled.get(part) ?? 0) + MARGIN) this.#add(part);
  }

  /** The same for terms with the same outline. A family's hole is split, unless it stands where data grows. */
  keyOf(terms: readonly Symbolic[], path: Path): string {
    const outline = (term: Symbolic): number | string => {
      // The program's own `f 0` may be the first turn of `f 1`, `f 2` and so on.
      const isOpened =
        term instanceof Node && term.args.some(isInteger) && this.#program.idOf(term) !== undefined;
      if (!isOpened) return this.#number(term, path, 0);
      return this.#numberOf(`${term.production.id}(${term.args.map((arg) => this.#number(arg, path, 1))})`);
    };
    return terms.map(outline).join();
  }

  #add(part: string | MapSort): never {
    this.#growing.add(part);
    this.#known = new WeakMap();
    throw new Reconsider();
  }

  #number(given: Symbolic, path: Path, depth: number): number | string {
    const term = isHole(given) && given.range.kind === "family" ? path.expose(given) : given;
    if (isInteger(term) || (isOpen(term) && term.kind === "integer")) return "n";
    if (typeof term !== "object") return JSON.stringify(term);
    const known = this.#known.get(term);
    if (known !== undefined) return known;
    path.setting.worker.work(2);
    if (depth > MOST_DEPTH) throw new Undecided("a term is too deep to outline");
    const number = this.#numberOf(this.#text(term, path, depth + 1));
    this.#known.set(term, number);
    return number;
  }

  #numberOf(text: string): number {
    const number = this.#numbers.get(text) ?? this.#numbers.size;
    this.#numbers.set(text, number);
    return number;
  }

  #text(term: Symbolic, path: Path, depth: number): string {
    const id = this.#program.idOf(term);
    if (id !== undefined) return `code ${id}`;
    const node = asNode(term);
    if (node) {
      const parts = node.args.map((arg, place) =>
        this.cutAt(node, place, path) ? "…" : this.#number(arg, path, depth),
      );
      return `${node.production.id}(${parts})`;
    }
    if (term instanceof FiniteMap && this.grows(term.sort)) return `map ${term.sort.id}`;
    const map = asMap(term);
    if (!map) return "hole";
    if (this.grows(map.sort)) return `map ${map.sort.id}`;
    if (map.rest || !map.entries.every(([key]) => isGround(key))) return this.#add(map.sort);
    path.setting.worker.work(map.entries.length >> 1);
    const entries = map.entries.map(
      ([key, value]) =>
        `${isInteger(key) ? key : this.#number(key, path, depth)}:${this.cutIn(map.sort, key, value) ? "…" : this.#number(value, path, depth)}`,
    );
    return `${map.sort.id}{${entries.sort()}}`;
  }

  /** It shows the names and the code beside the open place, but nothing that could be a hole in another turn. */
  #frame({ production, args }: Node | OpenNode, place: number, path: Path): string {
    const token = (given: Symbolic, isNear: boolean): string => {
      const term = path.resolve(given);
      const node = asNode(term);
      if (!node?.args.length) return typeof term === "string" ? term : "";
      const id = this.#program.idOf(term);
      if (id !== undefined) return `#${id}`;
      if (!isNear || node.production === production) return "";
      return `${node.production.id}(${node.args.map((arg) => token(arg, false))})`;
    };
    return `${production.id}(${args.map((arg, each) => (each === place ? "·" : token(arg, true)))})`;
  }

  /** Raises `extents` to those of these terms. */
  #measure(terms: readonly Symbolic[], path: Path, extents: Extents): void {
    const sorts = new Sorts(path);
    const isData = (term: Symbolic): boolean =>
      typeof term === "object" && this.#program.idOf(term) === undefined;
    let met = new Map<Symbolic, Extents>();
    const visit = (given: Symbolic, depth: number, bound: readonly string[]): Extents => {
      const term = path.resolve(given);
      const known = met.get(term);
      const own: Extents = known ?? new Map();
      if (known || !isData(term) || met.size >= NODES_MEASURED || depth >= 4 * SURELY_GROWING) return own;
      met.set(term, own);
      const enter = (frame: string, child: Symbolic, names: readonly string[]): void => {
        const inner = visit(child, depth + 1, names);
        path.setting.worker.work(2 + (inner.size >> 2));
        raise(own, inner);
        // Nothing could be substituted for a variable that a hole hides.
        const free = names.length > 0 ? sorts.free(child, LABEL) : undefined;
        if (!names.some((name) => free?.has(name))) raise(own, [[frame, (inner.get(frame) ?? 0) + 1]]);
      };
      if (term instanceof FiniteMap && term.size > NODES_MEASURED) return own.set(term.sort, term.size);
      const [node, map] = [asNode(term), asMap(term)];
      if (map) {
        if (map.sort.key.kind !== "name") own.set(map.sort, map.entries.length);
        for (const [key, value] of map.entries)
          if (isData(value)) enter(entryFrame(map.sort, key), value, bound);
      }
      if (!node) return own;
      const { slots } = node.production;
      for (const [place, arg] of node.args.entries()) {
        if (!isData(arg)) continue;
        const binders = item(slots, place).boundBy.flatMap((each) => {
          const name = item(node.args, each);
          return isGround(name) ? [variable(item(slots, each).space, name)] : [];
        });
        enter(this.#frame(node, place, path), arg, [...bound, ...binders]);
      }
      return own;
    };
    for (const term of terms) {
      met = new Map();
      raise(extents, visit(term, 0, []));
    }
  }
}
