import type { MapSort, Shape, Sort } from "../model/grammar.js";
import { emptyMap, mapOf } from "../terms/map.js";
import { item, Node, type Term } from "../terms/term.js";
import type { Forms } from "./forms.js";

/** No list of terms grows past this. */
const MOST = 3000;

const isLeftNested = ({ production, args: [first] }: Node): boolean =>
  production.list && first instanceof Node && first.production === production;

/** All the small terms, with two names, the integers 0 and 1, and maps of at most one entry. */
export class Enumeration {
  readonly #forms: Forms;
  readonly #known = new Map<string, readonly Term[]>();

  constructor(forms: Forms) {
    this.#forms = forms;
  }

  /** The members of a sort that have exactly this size. */
  terms(sort: Sort, size: number): readonly Term[] {
    const key = `${sort.id} ${size}`;
    const terms =
      this.#known.get(key) ??
      this.#forms
        .of(sort)
        .flatMap((form) => (form.kind === "meta" ? this.#builtIn(form.sort, size) : this.#shaped(form, size)))
        .slice(0, MOST);
    this.#known.set(key, terms);
    return terms;
  }

  /** One term of each sort, with this size in all. */
  tuples(sorts: readonly Sort[], size: number): Term[][] {
    return this.#rows(
      sorts.map((sort) => ({ kind: "meta", name: sort.name, sort })),
      size,
    );
  }

  #builtIn(sort: Sort, size: number): readonly Term[] {
    if (sort.kind === "map") return this.#maps(sort, size);
    if (size !== 1) return [];
    return sort.kind === "name"
      ? this.#forms.names.slice(0, 2)
      : sort.kind === "integer"
        ? [0, 1]
        : [true, false];
  }

  #maps(sort: MapSort, size: number): Term[] {
    if (size === 1) return [emptyMap(sort)];
    return this.tuples([sort.key, sort.value.sort], size - 1).map((entry) =>
      mapOf(sort, [[item(entry, 0), item(entry, 1)]]),
    );
  }

  #shaped(shape: Shape, size: number): readonly Term[] {
    if (shape.kind === "meta") return this.terms(shape.sort, size);
    if (shape.kind === "literal") return size === 1 ? [shape.value] : [];
    return this.#rows(shape.args, size - 1)
      .map((args) => new Node(shape.production, args))
      .filter((node) => !isLeftNested(node));
  }

  #rows([first, ...rest]: readonly Shape[], size: number): Term[][] {
    if (!first) return size === 0 ? [[]] : [];
    const rows: Term[][] = [];
    const spare = size - rest.reduce((sum, shape) => sum + this.#forms.leastOf(shape), 0);
    for (let own = rest.length === 0 ? Math.max(size, 1) : 1; own <= spare; own++) {
      const heads = this.#shaped(first, own);
      for (const tail of heads.length > 0 ? this.#rows(rest, size - own) : [])
        for (const head of heads) if (rows.push([head, ...tail]) >= MOST) return rows;
    }
    return rows;
  }
}
