import type { Case, Family } from "../invariant/certificate.js";
import { Path } from "../invariant/checker/path.js";
import { Sorts } from "../invariant/checker/sorts.js";
import { Polynomial } from "../invariant/polynomial.js";
import {
  asInteger,
  asMap,
  asNode,
  type Hole,
  integerTerm,
  isGround,
  isHole,
  type Range,
  type Symbolic,
} from "../invariant/symbolic.js";
import { identical } from "../terms/order.js";
import { item } from "../terms/term.js";
import { refinement } from "./casts.js";
import { bare, type Code, call, infix } from "./code.js";
import { inGroups } from "./groups.js";
import { Identifiers } from "./identifiers.js";
import { isMember } from "./membership.js";
import { beyond, type Holes, OpenTerms } from "./open-terms.js";
import type { Script } from "./script.js";
import type { Type } from "./types.js";
import { freeIn, hasVariables, usualPlace } from "./variables.js";

/** The longest tactic that tries several cases of a family. */
const MOST_TRIED = 1_000_000;

/** What is supposed of some holes: their binders, and then claims about them. */
export interface Supposition {
  readonly binders: readonly string[];
  readonly claims: readonly string[];
}

/** What holes stand for. A family is an inductive predicate, and all else that is known of a hole is an equation. */
export class Ranges {
  readonly #script: Script;
  readonly #families: readonly Family[];
  readonly #sorts: Sorts;
  readonly #substitutes: boolean;
  readonly #names: readonly string[];
  readonly #cases: readonly (readonly string[])[];

  /** Without `substitutes`, it does not matter whether a hole is closed. */
  constructor(script: Script, families: readonly Family[], substitutes: boolean) {
    const { names, meter } = script;
    const [path] = Path.all({ families, worker: meter, refute: () => undefined });
    if (!path) throw new RangeError("there is always a first path");
    this.#script = script;
    this.#families = families;
    this.#sorts = new Sorts(path);
    this.#substitutes = substitutes;
    this.#names = families.map((_, place) => names.takeForType(`family${place + 1}`));
    this.#cases = families.map((family, place) =>
      family.map((_, at) => names.take(`${this.#names[place]}_case${at + 1}`)),
    );
  }

  /** A writer of terms in which no hole has been split. `hints` has what to call some of them. */
  writer(hints: ReadonlyMap<number, string> = new Map()): OpenTerms {
    const locals = new Identifiers(this.#script.names);
    const known = new Map<number, string>();
    const holes: Holes = {
      typeOf: ({ range }) => this.typeOf(range),
      nameOf(id) {
        const name = known.get(id) ?? locals.take(hints.get(id) ?? `h${id}`);
        known.set(id, name);
        return name;
      },
      split: new Map(),
    };
    return new OpenTerms(this.#script, holes);
  }

  typeOf(range: Range): Type {
    const { types, definition } = this.#script.theory;
    const { builtIn } = definition.grammar;
    if (range.kind !== "family") return types.of(range.kind === "sort" ? range.sort : builtIn.integer);
    const sorts = this.#sorts
      .heads({ kind: "hole", id: -1, range })
      .flatMap((head) =>
        typeof head === "string" ? builtIn[head] : "parts" in head ? (head.sort ?? []) : head,
      );
    return types.common([...new Set(sorts.map((sort) => types.of(sort)))], "member");
  }

  isClosed(hole: Hole): boolean {
    return this.#sorts.isClosed(hole);
  }

  /** The equations that hold of a hole, after its family if it has one. */
  claims(range: Range, code: Code): Code[] {
    if (range.kind === "integer") return [];
    const { functions, definition } = this.#script.theory;
    const [type, hole] = [this.typeOf(range), { kind: "hole", id: -1, range } as const];
    const tests = definition.grammar.sorts
      .filter((sort) => this.#sorts.status(hole, sort) === true)
      .map((sort) => isMember(functions, code, type, sort));
    const place = usualPlace(functions, type);
    const closed = this.#substitutes && hasVariables(functions, place) && this.isClosed(hole);
    return [
      ...(range.kind === "family" ? [[item(this.#names, range.family), code]] : []),
      ...tests.filter((test) => test !== "true").map((test) => infix(test, "=", "true")),
      ...(closed ? [infix(freeIn(functions, code, place), "=", "[]")] : []),
    ];
  }

  /** The holes of a case are numbered from `first`. */
  supposition({ holes, facts }: Case, terms: OpenTerms, first = 0): Supposition {
    const nameAt = (place: number): string => terms.holes.nameOf(first + place);
    return {
      binders: holes.map((range, place) => `(${nameAt(place)} : ${bare(this.typeOf(range).code)})`),
      claims: [
        ...holes.flatMap((range, place) => this.claims(range, nameAt(place)).map((claim) => bare(claim))),
        ...facts.map((fact) => terms.fact(fact)),
      ],
    };
  }

  /** The terms for a case's holes, and a tactic for each claim of its supposition. */
  instance(
    { holes, facts }: Case,
    witnesses: readonly Symbolic[],
    terms: OpenTerms,
  ): { args: Code[]; tactics: string[] } {
    const tactics = holes.flatMap((range, place) =>
      this.claims(range, "_").map((_, at) =>
        at === 0 && range.kind === "family"
          ? this.#member(range.family, item(witnesses, place), terms)
          : "Open.same",
      ),
    );
    return {
      args: holes.map((range, place) => terms.write(item(witnesses, place), this.typeOf(range))),
      tactics: [...tactics, ...facts.map(() => "lia")],
    };
  }

  declarations(): string[] {
    const families = this.#families;
    const needs = (family: number): number[] =>
      item(families, family).flatMap(({ holes }) =>
        holes.flatMap((range) => (range.kind === "family" ? [range.family] : [])),
      );
    const write = (family: number): string => {
      const [name, type] = [item(this.#names, family), this.typeOf({ kind: "family", family })];
      const lines = item(families, family).map((each, place) => {
        const terms = this.writer();
        const claim = quantified(
          this.supposition(each, terms),
          bare([name, terms.write(item(each.terms, 0), type)]),
        );
        return `\n  | ${item(this.#cases, family)[place]} : ${claim}`;
      });
      return `${name} : ${bare(type.code)} -> Prop :=${lines.join("")}`;
    };
    return inGroups([...families.keys()], needs).map(
      (group) => `Inductive ${group.map(write).join("\nwith ")}.\n`,
    );
  }

  /** It tries each case that has the term's shape, since their facts may decide between them. */
  #member(family: number, given: Symbolic, terms: OpenTerms): string {
    const term = terms.resolve(given);
    if (isHole(term) && term.range.kind === "family" && term.range.family === family) return "assumption";
    this.#script.meter.work();
    const tries = item(this.#families, family).flatMap((each, place) => {
      const witnesses: Symbolic[] = [];
      if (!fill(item(each.terms, 0), term, witnesses, terms)) return [];
      if (!each.holes.every((range, id) => this.#mayFill(range, witnesses[id], terms))) return [];
      const { args, tactics } = this.instance(each, witnesses, terms);
      if (tactics.includes("fail")) return [];
      const application = call(item(item(this.#cases, family), place), ...args, ...tactics.map(() => "_"));
      return [refinement(application, tactics)];
    });
    if (tries.length > 1 && tries.join("").length > MOST_TRIED)
      throw beyond("the cases of a family overlap too much");
    return tries.length > 1 ? `first [${tries.join(" | ")}]` : (tries[0] ?? "fail");
  }

  #mayFill(range: Range, witness: Symbolic | undefined, terms: OpenTerms): boolean {
    const { heads } = this.typeOf(range);
    return (
      witness !== undefined && this.#sorts.heads(terms.resolve(witness)).every((head) => heads.has(head))
    );
  }
}

export const quantified = ({ binders, claims }: Supposition, conclusion: string): string =>
  `${binders.length > 0 ? `forall ${binders.join(" ")}, ` : ""}${[...claims, conclusion].join(" -> ")}`;

/** Finds the terms for the holes of `wanted`, as the checker does. Coq is left to compare the integers. */
function fill(wanted: Symbolic, given: Symbolic, witnesses: Symbolic[], terms: OpenTerms): boolean {
  const found = terms.resolve(given);
  if (isGround(wanted) && isGround(found)) return identical(wanted, found);
  if (isHole(wanted)) {
    witnesses[wanted.id] ??= found;
    return true;
  }
  const [value, node, map] = [asInteger(wanted), asNode(wanted), asMap(wanted)];
  if (value) {
    const [hole = -1] = value.holes;
    const [factor, sum] = [value.terms.get(`${hole}`), asInteger(found)?.plus(-value.constant)];
    if (factor && sum)
      witnesses[hole] ??= integerTerm(new Polynomial([...sum.terms].map(([each, n]) => [each, n / factor])));
    return sum !== undefined;
  }
  if (node) {
    const other = asNode(found);
    return (
      node.production === other?.production &&
      node.args.every((arg, place) => fill(arg, item(other.args, place), witnesses, terms))
    );
  }
  const other = asMap(found);
  if (!map || map.sort !== other?.sort) return false;
  if (map.rest) witnesses[map.rest.id] ??= found;
  else if (other.rest || other.entries.length !== map.entries.length) return false;
  return map.entries.every(([key, each]) => {
    if (!isGround(key)) throw beyond("a family has a map with a key that is not known");
    const entry = other.entries.findLast(([own]) => isGround(own) && identical(own, key));
    return entry !== undefined && fill(each, entry[1], witnesses, terms);
  });
}
