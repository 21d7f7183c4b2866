import { type Head, includes, LABEL, type Shape, type Slot, type Sort } from "../../model/grammar.js";
import { allFreeIn, variable } from "../../terms/free.js";
import { belongs, headOf, isInteger, item } from "../../terms/term.js";
import { Polynomial } from "../polynomial.js";
import { asInteger, asNode, isGround, isHole, type OpenNode, type Symbolic } from "../symbolic.js";
import type { Path } from "./path.js";

/** Nothing stands for "not known to be the same for all instances". */
type Truth = boolean | undefined;

const all = (truths: readonly Truth[]): Truth =>
  truths.includes(false) ? false : truths.includes(undefined) ? undefined : true;
const any = (truths: readonly Truth[]): Truth =>
  truths.includes(true) ? true : truths.includes(undefined) ? undefined : false;

/** What a term is known to be, without splitting. In a family's case, holes are its own, and have not been split. */
type Resolve = (term: Symbolic) => Symbolic;
const asWritten: Resolve = (term) => term;

/** The inductions that are under way at once. */
const MOST_NESTED = 12;

const shapesOf = ({ production }: OpenNode, sort: Sort): (readonly Shape[])[] =>
  production.shapes.filter(({ bit }) => bit & sort.subsets).map(({ args }) => args);

/** What can be said of the sorts and the free variables of terms with holes. */
export class Sorts {
  readonly #path: Path;
  readonly #resolve: Resolve;
  readonly #supposed = new Map<string, boolean>();
  readonly #proved = new Map<string, Truth>();

  constructor(path: Path) {
    this.#path = path;
    this.#resolve = (term) => path.resolve(term);
  }

  /** All that the root can be. */
  heads(given: Symbolic, resolve = this.#resolve): readonly Head[] {
    const term = resolve(given);
    if (isGround(term)) return [headOf(term)];
    if (term.kind === "integer") return ["integer"];
    if (term.kind !== "hole") return [term.kind === "node" ? term.production : term.sort];
    const { range } = term;
    if (range.kind === "sort") return [...range.sort.heads];
    return this.#members(range.family).flatMap((each) => this.heads(each, asWritten));
  }

  /** Whether a term is of a sort, where that needs no split. */
  status(given: Symbolic, sort: Sort, resolve = this.#resolve): Truth {
    const term = resolve(given);
    if (isGround(term)) return belongs(term, sort);
    this.#path.setting.worker.work();
    const heads = this.heads(term, resolve);
    if (heads.every((head) => sort.whole.has(head))) return true;
    if (!heads.some((head) => sort.heads.has(head))) return false;
    if (term.kind === "node")
      return any(shapesOf(term, sort).map((shapes) => this.#allHave(term.args, shapes, resolve)));
    if (term.kind !== "hole") return undefined;
    const { range } = term;
    if (range.kind === "sort") return includes(sort, range.sort) || undefined;
    return this.#induct(range.family, `${sort.id}`, (member) => this.status(member, sort, asWritten));
  }

  /** Whether a term is of a sort, on this path. */
  belongs(given: Symbolic, sort: Sort): boolean {
    const known = this.status(given, sort);
    if (known !== undefined) return known;
    const term = this.#path.resolve(given);
    if (isHole(term)) return this.belongs(this.#path.split(term), sort);
    if (!isGround(term) && term.kind === "node")
      return shapesOf(term, sort).some((shapes) => this.#fit(term.args, shapes));
    return [...sort.literals].some((value) => this.#fit([term], [{ kind: "literal", value }]));
  }

  /** The free variables of a term in a place of this namespace, unless a hole hides some. */
  free(given: Symbolic, space: number, resolve = this.#resolve): Set<string> | undefined {
    const term = resolve(given);
    const { worker } = this.#path.setting;
    if (isGround(term)) return allFreeIn(term, space, worker);
    worker.work();
    const found = new Set<string>();
    if (term.kind === "integer") return found;
    if (term.kind === "hole") {
      const { range } = term;
      const isClosed = (member: Symbolic): Truth => this.isClosed(member, asWritten) || undefined;
      const closed = range.kind === "sort" ? range.closed : this.#induct(range.family, "closed", isClosed);
      return closed ? found : undefined;
    }
    if (term.kind === "map" && term.rest && !this.isClosed(term.rest, resolve)) return undefined;
    const parts = term.kind === "node" ? term.args : term.entries.map(([, value]) => value);
    const slotAt = (place: number): Slot =>
      term.kind === "node" ? item(term.production.slots, place) : term.sort.value;
    for (const [place, part] of parts.entries()) {
      const { binds, space: inner, boundBy } = slotAt(place);
      if (binds && !isGround(part)) return undefined;
      const names = binds ? [] : this.free(part, inner, resolve);
      if (!names) return undefined;
      const bound = boundBy.map((binder) => {
        const name = item(parts, binder);
        return variable(slotAt(binder).space, isGround(name) ? name : "");
      });
      for (const name of names) if (!bound.includes(name)) found.add(name);
    }
    return found;
  }

  isClosed(term: Symbolic, resolve = this.#resolve): boolean {
    return typeof resolve(term) !== "string" && this.free(term, LABEL, resolve)?.size === 0;
  }

  #members(family: number): Symbolic[] {
    return item(this.#path.setting.families, family).map(({ terms }) => item(terms, 0));
  }

  /** The answer that all members of a family give, by induction: it is supposed of those inside each case. */
  #induct(family: number, question: string, ask: (member: Symbolic) => Truth): Truth {
    const key = `${family} ${question}`;
    if (this.#supposed.has(key)) return this.#supposed.get(key);
    if (this.#proved.has(key) || this.#supposed.size >= MOST_NESTED) return this.#proved.get(key);
    const answer = [true, false].find((guess) => {
      this.#supposed.set(key, guess);
      return this.#members(family).every((member) => ask(member) === guess);
    });
    this.#supposed.delete(key);
    if (this.#supposed.size === 0) this.#proved.set(key, answer);
    return answer;
  }

  #allHave(terms: readonly Symbolic[], shapes: readonly Shape[], resolve: Resolve): Truth {
    return all(
      shapes.map((shape, place) => {
        const term = resolve(item(terms, place));
        if (shape.kind === "meta") return this.status(term, shape.sort, resolve);
        const head = shape.kind === "node" ? shape.production : headOf(shape.value);
        if (!this.heads(term, resolve).includes(head)) return false;
        if (shape.kind === "literal") return isGround(term) ? term === shape.value : undefined;
        const node = asNode(term);
        return node && this.#allHave(node.args, shape.args, resolve);
      }),
    );
  }

  #fit(terms: readonly Symbolic[], shapes: readonly Shape[]): boolean {
    return (
      this.#allHave(terms, shapes, this.#resolve) ??
      shapes.every((shape, place) => {
        if (shape.kind === "meta") return this.belongs(item(terms, place), shape.sort);
        const term = this.#path.expose(item(terms, place));
        if (shape.kind === "node") {
          const node = asNode(term);
          return node?.production === shape.production && this.#fit(node.args, shape.args);
        }
        const value = asInteger(term);
        return value && isInteger(shape.value)
          ? this.#path.areEqual(value, Polynomial.of(shape.value))
          : term === shape.value;
      })
    );
  }
}
