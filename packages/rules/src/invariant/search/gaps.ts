import type { Grammar, MapSort, Sort } from "../../model/grammar.js";
import { item } from "../../terms/term.js";
import type { Values } from "../checker/values.js";
import { Undecided } from "../polynomial.js";
import type { Hole, Range, Symbolic } from "../symbolic.js";
import { Reconsider } from "./outline.js";

interface Gap {
  readonly place: string;
  /** Templates share it, so it is widened where it stands. */
  readonly range: { readonly kind: "sort"; sort: Sort; closed: boolean };
  /** The sorts that have all that was put there so far. */
  sorts: readonly Sort[];
}

/** More entries are kept each time that the rules look for a key in the rest of a map. */
const OFFSETS = [[], [0n], [0n, -1n, -2n, 1n]];

const breadth = ({ heads, whole }: Sort): number => heads.size + whole.size;

/**
 * The ranges of holes that are not integers, by their kind of place. Such a hole stands for any term of the smallest
 * sort that will do, until the rules are found to look into it. From then on, it ranges over a family.
 */
export class Gaps {
  readonly #grammar: Grammar;
  readonly #inspected: Map<string, number>;
  readonly #ranges = new Map<string, Hole["range"]>();
  readonly #gaps = new Map<Range, Gap>();
  families = 0;

  /** `inspected` outlives an analysis. */
  constructor(grammar: Grammar, inspected: Map<string, number>) {
    this.#grammar = grammar;
    this.#inspected = inspected;
  }

  offsetsIn(map: MapSort): readonly bigint[] {
    return item(OFFSETS, this.#inspected.get(`rest ${map.id}`) ?? 0);
  }

  rangeAt(place: string, map?: MapSort): Hole["range"] {
    const known = this.#ranges.get(place);
    if (known) return known;
    const sorts = map ? [map] : this.#grammar.sorts.toSorted((a, b) => breadth(a) - breadth(b));
    const gap: Gap = {
      place,
      sorts,
      range: { kind: "sort", sort: map ?? this.#grammar.builtIn.name, closed: true },
    };
    const range =
      !map && this.#inspected.has(place) ? ({ kind: "family", family: this.families++ } as const) : gap.range;
    this.#gaps.set(gap.range, gap);
    this.#ranges.set(place, range);
    return range;
  }

  /** The range of a map that a site's goals hand back as it is, unless they have been found to look into it. */
  wholeAt(site: string, map: MapSort): Hole["range"] | undefined {
    return this.#inspected.has(`whole ${site}`) ? undefined : this.rangeAt(`whole ${site}`, map);
  }

  isWhole(range: Range): boolean {
    return this.#gaps.get(range)?.place.startsWith("whole") ?? false;
  }

  /** Widens a range to hold a term, and says whether that changed it. */
  admit(range: Range, term: Symbolic, { sorts }: Values): boolean {
    const gap = this.#gaps.get(range);
    if (!gap) return false;
    const before = { ...gap.range };
    gap.sorts = gap.sorts.filter((sort) => sorts.status(term, sort) === true);
    const [sort] = gap.sorts;
    if (!sort) {
      this.inspect(range);
      throw new Undecided("no sort has all that a hole stands for");
    }
    gap.range.sort = sort;
    gap.range.closed &&= sorts.isClosed(term);
    return before.sort !== sort || before.closed !== gap.range.closed;
  }

  /** Throws `Reconsider`, unless such holes are known to be looked into. */
  inspect(range: Range): void {
    const place = this.#gaps.get(range)?.place;
    if (place === undefined) return;
    const times = this.#inspected.get(place) ?? 0;
    if (times >= (place.startsWith("rest") ? OFFSETS.length - 1 : 1)) return;
    this.#inspected.set(place, times + 1);
    throw new Reconsider();
  }
}
