import { alphaEqual, fold, freeNames, type Scope, type Site, type Term, TermMap } from "@coeval/syntax";
import { bindingsOf } from "./bindings.js";
import { type Functional, fixedPointOf, knotOf, recursionOf } from "./recursion.js";

/** A term that has a name in the program. Several may have the same `word`. */
export type Entry = { readonly term: Term; readonly word: string } & (
  | { readonly kind: "definition" | "let" }
  /** The three terms that one `let rec` stands for. See `Recursion`. */
  | { readonly kind: "fixed point" | "unfolded" | "knot"; readonly functional: Functional }
);

/** A copy of a term as small as λx. x is more likely the end of a function of several parameters. */
const SMALL = 2;

/** The parameters that a function begins with. They tell `true` from `const`. */
function parameters(term: Term): string {
  const names: string[] = [];
  for (let rest = term; rest._tag === "Fun" && names.length < 4; rest = rest.body) names.push(rest.param);
  return names.join(" ");
}

/** In digits. A numeral of the same name would look like one of them. */
function constantsOf(program: Term): Set<string> {
  const found = new Set<string>();
  const skip = (): void => {};
  fold<void>(program, {
    Var: skip,
    Const: ({ value }) => void (value < 2n ** 64n && found.add(String(value))),
    Fun: skip,
    App: skip,
  });
  return found;
}

/** The terms that a program names, by definitions, `let` and `let rec`. */
export class Lexicon {
  readonly #entries = new TermMap<Entry[]>();
  /** The names of the `let rec`s, some of which have a different value at each call of a function around them. */
  readonly #recursive = new Set<string>();
  /** The definitions' own terms. The prelude's `false` is not to be called `zero`, though the two are equal. */
  readonly #defined: ReadonlySet<Term>;
  #hasKnots = false;
  /** Words that mean something already, and what. A free variable means itself. */
  readonly reserved = new Map<string, Entry | undefined>();

  constructor(program: Term, scope: Scope) {
    this.#defined = new Set(scope.definitions.values());
    for (const { name, recursive } of scope.lets.values()) if (recursive) this.#recursive.add(name);
    const constants = constantsOf(program);
    for (const [word, term] of scope.abbreviations()) {
      if (constants.has(word)) continue;
      const functional = fixedPointOf(term);
      const entry: Entry =
        functional && this.#recursive.has(functional.param)
          ? { kind: "fixed point", word, term, functional }
          : { kind: "definition", word, term };
      this.#add(entry);
      this.reserved.set(word, entry);
      if (functional) this.#addRecursion(word, functional);
    }
    for (const name of freeNames(program)) this.reserved.set(name, undefined);
    for (const { name: word, value: term, functional } of bindingsOf(program, scope)) {
      if (functional) this.#addRecursion(word, functional);
      else if (term._tag === "Fun") this.#add({ kind: "let", word, term });
    }
  }

  get hasRecursion(): boolean {
    return this.#hasKnots || this.#recursive.size > 0;
  }

  /** The entry to print for a term that stands alone. */
  find(term: Term, site?: Site): Entry | undefined {
    if (term.height < SMALL) return undefined;
    const functional = fixedPointOf(term) ?? knotOf(term);
    if (functional && this.#recursive.has(functional.param)) this.#addRecursion(functional.param, functional);
    const entries = this.#entries
      .get(term)
      ?.filter(({ word }) => word !== site?.boundTo && !site?.hides(word));
    if (entries === undefined) return undefined;
    const itself = entries.find((entry) => entry.term === term);
    if (itself || (site?.isBody && term.height === SMALL)) return itself;
    const alike = entries.find((entry) => parameters(entry.term) === parameters(term));
    return (
      alike ??
      (site?.boundTo || this.#defined.has(term) ? undefined : entries.find(({ kind }) => kind !== "let"))
    );
  }

  /** All the entries whose terms equal this one. */
  equalTo(term: Term): readonly Entry[] {
    return this.#entries.get(term) ?? [];
  }

  /** The entry for one of the terms of a recursion. */
  partOf(functional: Functional, kind: "unfolded" | "knot"): Entry | undefined {
    const term = recursionOf(functional)?.[kind];
    return (
      term &&
      this.#entries
        .get(term)
        ?.find((entry) => entry.kind === kind && alphaEqual(entry.functional, functional))
    );
  }

  #addRecursion(word: string, functional: Functional): void {
    const recursion = this.partOf(functional, "knot") ? undefined : recursionOf(functional);
    if (recursion === undefined) return;
    this.#hasKnots = true;
    this.#add({ kind: "unfolded", word, term: recursion.unfolded, functional });
    this.#add({ kind: "knot", word, term: recursion.knot, functional });
  }

  #add(entry: Entry): void {
    const entries = this.#entries.get(entry.term);
    if (entries) entries.push(entry);
    else this.#entries.set(entry.term, [entry]);
  }
}
