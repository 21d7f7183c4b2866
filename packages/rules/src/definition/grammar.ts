import {
  type BuiltIn,
  type BuiltInSort,
  type Grammar,
  LABEL,
  type Production,
  type Sort,
  type SyntaxSort,
} from "../model/grammar.js";
import { item } from "../terms/term.js";
import { Problem, quoted } from "../text/problem.js";
import type { Declarations, SortDeclaration } from "./declarations.js";
import { draft, emptyMembers } from "./draft.js";
import { LIMITS, tooMany } from "./limits.js";
import { findCarriers, reached } from "./members.js";
import { Metavariables } from "./metavariables.js";
import { Namespaces } from "./namespaces.js";
import type { Span } from "./paragraphs.js";
import type { Problems } from "./problems.js";
import { type Alternative, alternativesOn, type Lexicon, shapeOf } from "./productions.js";

/** A grammar whose subsets still lack their alternatives, since it takes the grammar to read those. */
export interface GrammarSoFar extends Lexicon {
  readonly grammar: Grammar;
  readonly namespaces: Namespaces;
  readonly declared: ReadonlyMap<Sort, SortDeclaration>;
  /** Whether a line of productions was lost to a fault, so that a rule may fail to read through no fault of its own. */
  readonly incomplete: boolean;
}

export const terminalsOf = ({ parts }: Production): string[] =>
  parts.flatMap((part) => ("terminal" in part ? [part.terminal] : []));

/** Refuses more of something than the limit allows. */
export function limit(what: keyof typeof LIMITS, places: readonly { readonly at: number }[]): void {
  const extra = places[LIMITS[what]];
  if (extra) throw tooMany(what, extra.at);
}

class GrammarReader {
  readonly #declarations: Declarations;
  readonly #problems: Problems;
  readonly #lexicon: Lexicon;
  readonly #builtIn: Readonly<Record<BuiltIn, BuiltInSort>>;
  readonly #sorts: Sort[];
  readonly #declared = new Map<Sort, SortDeclaration>();
  readonly #alternatives: Alternative[] = [];
  readonly #standing = new Map<Sort, string[]>();
  #incomplete = false;

  constructor(declarations: Declarations, problems: Problems) {
    this.#declarations = declarations;
    this.#problems = problems;
    this.#lexicon = {
      metavariables: new Metavariables(declarations.broken),
      aliases: new Map(declarations.aliases.map(({ spelling, terminal }) => [spelling.text, terminal.text])),
    };
    const builtIn = (kind: BuiltIn, id: number): BuiltInSort => ({ ...emptyMembers(id, kind), kind });
    this.#builtIn = {
      name: builtIn("name", 0),
      integer: builtIn("integer", 1),
      boolean: builtIn("boolean", 2),
    };
    this.#sorts = Object.values(this.#builtIn);
  }

  read(): GrammarSoFar {
    const { sorts: declarations, comments } = this.#declarations;
    const firstNames = (some: readonly SortDeclaration[]): Span[] => some.map(({ names }) => item(names, 0));
    limit("sorts", firstNames(declarations));
    limit("subsets", firstNames(declarations.filter(({ kind }) => kind === "subset")));
    for (const declaration of declarations) this.#declare(declaration);
    for (const [sort, declaration] of this.#declared) this.#relate(sort, declaration);
    for (const [sort, declaration] of this.#declared)
      if (sort.kind === "syntax" && declaration.kind === "syntax") this.#fill(sort, declaration.lines);
    limit("productions", this.#alternatives);
    const [sorts, builtIn, { aliases, metavariables }] = [this.#sorts, this.#builtIn, this.#lexicon];
    const productions = this.#alternatives.map(({ production }, id) => Object.assign(production, { id }));
    findCarriers(sorts, productions);
    const lines = declarations.flatMap(({ kind, names }) =>
      kind === "name" ? [names.map(({ text }) => text)] : [],
    );
    const namespaces = new Namespaces(metavariables, sorts, this.#standing, lines, productions);
    const slots = [
      ...productions.flatMap((each) => each.slots),
      ...sorts.flatMap((each) => (each.kind === "map" ? [each.value] : [])),
    ];
    for (const slot of slots) namespaces.assign(slot);
    const hasBooleans =
      builtIn.boolean.metavariables.length > 0 ||
      sorts.some((sort) =>
        (sort.kind === "map"
          ? [sort.key, sort.value.sort]
          : sort.kind === "syntax"
            ? sort.includes
            : []
        ).includes(builtIn.boolean),
      );
    const reserved = new Set([
      ...productions.flatMap(terminalsOf),
      ...(hasBooleans ? ["true", "false"] : []),
    ]);
    for (const [spelling, terminal] of aliases) if (reserved.has(terminal)) reserved.add(spelling);
    const grammar = { sorts, productions, builtIn, aliases, comments, reserved };
    return { ...this.#lexicon, grammar, namespaces, declared: this.#declared, incomplete: this.#incomplete };
  }

  #declare(declaration: SortDeclaration): void {
    const { kind, names } = declaration;
    const members = emptyMembers(this.#sorts.length, item(names, 0).text);
    const any = this.#builtIn.name;
    const value = { metavariable: "", sort: any, space: LABEL, binds: false, boundBy: [] };
    const sort: Sort =
      kind === "map"
        ? { ...members, kind, key: any, value }
        : kind === "syntax"
          ? { ...members, kind, productions: [], includes: [] }
          : kind === "subset"
            ? { ...members, kind, of: any, alternatives: [] }
            : this.#builtIn[kind];
    const declared = this.#problems.each(names, (name) => {
      this.#lexicon.metavariables.declare(name, sort);
      return name.text;
    });
    if (declared.length === 0) {
      this.#incomplete = true;
      return;
    }
    const metavariables = [...sort.metavariables, ...declared];
    Object.assign(sort, { metavariables, name: metavariables[0] });
    if (this.#sorts.includes(sort)) return;
    this.#sorts.push(sort);
    this.#declared.set(sort, declaration);
  }

  /** Finds the sorts that a map or a subset names. */
  #relate(sort: Sort, declaration: SortDeclaration): void {
    const { metavariables } = this.#lexicon;
    const named = (word: Span): Sort =>
      metavariables.sortOf(word.text) ??
      Object.values(this.#builtIn).find(({ kind }) => kind === word.text) ??
      metavariables.require(word);
    const related = this.#problems.attempt(() => {
      if (sort.kind === "map" && declaration.kind === "map") {
        draft(sort).key = named(declaration.key);
        Object.assign(sort.value, { sort: named(declaration.value), metavariable: declaration.value.text });
      } else if (sort.kind === "subset" && declaration.kind === "subset") {
        const of = named(declaration.of);
        if (reached(of, (each) => (each.kind === "subset" ? [each.of] : [])).includes(sort))
          throw new Problem(
            "a subset cannot be taken from itself; name the sort that has the productions",
            declaration.of.at,
          );
        draft(sort).of = of;
      }
      return true;
    });
    if (related) return;
    for (const root of sort.metavariables) metavariables.withdraw(root);
    this.#declared.delete(sort);
  }

  #fill(sort: SyntaxSort, lines: readonly Span[]): void {
    const problems = this.#problems;
    const read = problems.each(lines, (line) => alternativesOn(line, sort, this.#lexicon, problems));
    this.#incomplete ||= read.length < lines.length;
    const isTruth = ({ production }: Alternative, value: string): boolean =>
      production.parts.length === 1 && terminalsOf(production)[0] === value;
    const booleans = ["true", "false"].every((value) => read.flat().some((each) => isTruth(each, value)));
    const includes = new Set<Sort>(booleans ? [this.#builtIn.boolean] : []);
    const productions: Production[] = [];
    const shapes = new Set<string>();
    for (const alternative of read.flat()) {
      const { production, at } = alternative;
      const [slot] = production.slots;
      const shape = shapeOf(production);
      if (slot && production.parts.length === 1) {
        includes.add(slot.sort);
        const root =
          slot.sort.kind === "name" ? this.#lexicon.metavariables.rootOf(slot.metavariable) : undefined;
        if (root) this.#standing.set(sort, [...(this.#standing.get(sort) ?? []), root]);
      } else if (shapes.has(shape))
        problems.add(`${sort.name} has the production ${quoted(production.text)} twice; remove one`, at);
      else if (shape === JSON.stringify(["(", sort.id, ")"]))
        problems.add(
          "parentheses group in every sort, so this would give each `(…)` two readings; remove it",
          at,
        );
      else if (!booleans || !(isTruth(alternative, "true") || isTruth(alternative, "false"))) {
        productions.push(production);
        this.#alternatives.push(alternative);
      }
      shapes.add(shape);
    }
    Object.assign(sort, { productions, includes: [...includes].filter((each) => each !== sort) });
  }
}

/** Throws `Problem` past a limit. Every other fault is added to `problems`. */
export const grammarOf = (declarations: Declarations, problems: Problems): GrammarSoFar =>
  new GrammarReader(declarations, problems).read();
