import {
  alphaEqual,
  app,
  constant,
  freeNames,
  replaceFree,
  type Term,
  type Var,
  variable,
} from "@coeval/syntax";

/** A hole is a free variable whose name no user can write. It stands for a finite term that stands alone. */
export const isHole = (term: Term): term is Var => term._tag === "Var" && term.name.startsWith("?");

export const holesIn = (term: Term): string[] => freeNames(term).filter((name) => name.startsWith("?"));

/** Changes many terms as one, so that what they share stays shared. */
export function together(terms: readonly Term[], change: (term: Term) => Term): Term[] {
  const changed: Term[] = [];
  let list = change(terms.reduce((rest, term) => app(rest, term), constant(0)));
  for (; list._tag === "App"; list = list.fn) changed.push(list.arg);
  return changed.reverse();
}

/** Calls the holes ?a, ?b and so on, from left to right. */
export function nameHoles(term: Term): Term {
  const letter = (n: number): string =>
    `?${String.fromCharCode(97 + (n % 26))}${n < 26 ? "" : Math.floor(n / 26)}`;
  const names = new Map(holesIn(term).map((name, n) => [name, variable(letter(n))]));
  return names.size === 0 ? term : replaceFree(term, (free) => names.get(free.name) ?? free);
}

/** What has been put in the holes. */
export class Filling {
  readonly #terms = new Map<string, Term>();

  /** The term, with its root followed through filled holes. */
  head(term: Term): Term {
    const filled = term._tag === "Var" ? this.#terms.get(term.name) : undefined;
    return filled ? this.head(filled) : term;
  }

  resolve(term: Term): Term {
    for (let last = term; ; ) {
      const next = replaceFree(last, (free) => this.head(free));
      if (next === last) return last;
      last = next;
    }
  }

  /** Fills holes so as to make the terms equal. After a failure, this filling is of no further use. */
  unify(left: Term, right: Term): boolean {
    const seen = new Map<Term, Set<Term>>();
    const pending: [Term, Term][] = [[left, right]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      const [a, b] = [this.head(pair[0]), this.head(pair[1])];
      if (seen.get(a)?.has(b) || alphaEqual(a, b)) continue;
      seen.set(a, (seen.get(a) ?? new Set<Term>()).add(b));
      if (a._tag === "Fun" && b._tag === "Fun") pending.push([a.body, b.body]);
      else if (a._tag === "App" && b._tag === "App") pending.push([a.fn, b.fn], [a.arg, b.arg]);
      else if (!this.#fill(a, b) && !this.#fill(b, a)) return false;
    }
    return true;
  }

  /** Terms are finite, so a hole cannot hold itself. Nor can it capture a variable. */
  #fill(hole: Term, term: Term): boolean {
    if (!isHole(hole) || term.reach > 0 || holesIn(this.resolve(term)).includes(hole.name)) return false;
    this.#terms.set(hole.name, term);
    return true;
  }
}
