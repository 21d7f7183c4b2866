import type { Grammar } from "../../model/grammar.js";
import { subjectOf } from "../../model/subject.js";
import { item, type Term } from "../../terms/term.js";
import { goalTerm, judgmentTerm } from "../../text/rule-text.js";
import type { Case, Certificate, Pattern } from "../certificate.js";
import { asMap, isGround } from "../symbolic.js";
import type { Forest } from "../tree.js";
import { diverges, type Loop, loopOf } from "./loops.js";
import { Names, namesIn, numbered } from "./names.js";

export type Show = (term: Term) => string;

/** More constants than these are left to the pattern. */
const MOST_EQUATIONS = 4;

const both = (parts: readonly string[]): string =>
  parts.length < 3 ? parts.join(" and ") : `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}`;

const familyName = (family: number): string => `F${family + 1}`;

/** A checked certificate in the user's terms. */
export class Words {
  readonly loop: Loop | undefined;
  readonly names: Names;
  readonly #certificate: Certificate;

  constructor(grammar: Grammar, certificate: Certificate, forest: Forest) {
    this.#certificate = certificate;
    this.loop = loopOf(certificate, forest);
    this.names = new Names(grammar, namesIn(certificate.program));
  }

  namesOf({ holes, terms }: Case): Names {
    return this.names.with({ holes: numbered(holes), terms });
  }

  /** One line. */
  get summary(): string {
    const { loop } = this;
    if (!loop) return "the run never ends: it comes to a goal that can neither return nor go wrong";
    const subject = loop.isSure
      ? "this loop never stops"
      : "the run stays for ever in this loop or in another";
    const cases = this.#cases(loop.patterns);
    if (cases.length === 0) return `${subject}: each turn leads to another`;
    const verb = cases.length === 1 && item(cases, 0).length > 1 ? "hold" : "holds";
    const when = !loop.holdsEachTurn
      ? "again and again"
      : loop.holdsOnEntry
        ? "on entry and after every turn"
        : "after some turn, and after every turn from then on";
    return `${subject}: ${this.invariant(loop.patterns)} ${verb} ${when}`;
  }

  /** What holds of the integers of one or another of these patterns. It is empty if nothing need hold. */
  invariant(places: readonly number[]): string {
    const cases = this.#cases(places);
    return cases
      .map((parts) => (cases.length > 1 && parts.length > 1 ? `(${both(parts)})` : both(parts)))
      .join(" or ");
  }

  /** A line for each pattern and each of its results. The loop's own come first. */
  patternLines(show: Show): string[] {
    const { patterns } = this.#certificate;
    const order = new Set([...(this.loop?.patterns ?? []), ...patterns.keys()]);
    return [...order].flatMap((place) => this.#claim(item(patterns, place), show));
  }

  familyLines(show: Show): string[] {
    return this.#certificate.families.flatMap((family, place) =>
      family.map((each) => {
        const names = this.namesOf(each);
        return `the set ${familyName(place)} has ${show(names.term(item(each.terms, 0)))}${this.#where(each, names)}`;
      }),
    );
  }

  /** The ranges and facts of a case whose holes are numbered from `first`. */
  conditions({ holes, facts }: Case, names: Names, first = 0): string[] {
    const ranges = numbered(holes, first).flatMap(({ id, range }) =>
      range.kind === "family" ? [`${names.of(id)} ∈ ${familyName(range.family)}`] : [],
    );
    return [...names.facts(facts), ...ranges];
  }

  /** A pattern's results, each as a judgment with its conditions. */
  results(pattern: Pattern, show: Show): string[] {
    const { judgment, terms, holes } = pattern;
    const own = this.namesOf(pattern);
    return pattern.results.map((result) => {
      const names = own.with({ holes: numbered(result.holes, holes.length), terms: result.terms });
      const outputs = result.terms.map((term) => show(names.term(term)));
      const inputs = terms.map(() => "…");
      const text = outputs.length > 0 ? outputs.join(", ") : show(judgmentTerm(judgment, inputs, []));
      return text + this.#where(result, names, holes.length);
    });
  }

  #where(each: Case, names: Names, first = 0): string {
    const conditions = this.conditions(each, names, first);
    return conditions.length > 0 ? `, where ${both(conditions)}` : "";
  }

  #claim(pattern: Pattern, show: Show): string[] {
    const names = this.namesOf(pattern);
    const goal = { judgment: pattern.judgment, inputs: pattern.terms.map((term) => names.term(term)) };
    const text = `${show(goalTerm(goal))}${this.#where(pattern, names)}`;
    if (diverges(pattern)) return [`never ends: ${text}`];
    if (pattern.fails) return [`has no result: ${text}`];
    return [
      `never goes wrong: ${text}`,
      ...this.results(pattern, show).map((result) => `  it may give ${result}`),
    ];
  }

  /** None if one of the patterns asks for nothing. */
  #cases(places: readonly number[]): string[][] {
    const cases = places.map((place) => {
      const pattern = item(this.#certificate.patterns, place);
      const names = this.namesOf(pattern);
      const subject = pattern.terms[subjectOf(pattern.judgment)];
      const mentioned = subject !== undefined && isGround(subject) ? namesIn(subject) : new Set();
      const equations = pattern.terms
        .flatMap((term) => asMap(term)?.entries ?? [])
        .filter(([key, value]) => mentioned.has(key) || !isGround(value))
        .toSorted(([, a], [, b]) => Number(isGround(a)) - Number(isGround(b)))
        .flatMap(([key, value]) => (typeof key === "string" && names.equation(key, value)) || []);
      return [...names.facts(pattern.facts), ...equations.slice(0, MOST_EQUATIONS)];
    });
    const distinct = [...new Map(cases.map((parts) => [`${parts}`, parts])).values()];
    return distinct.some(({ length }) => length === 0) ? [] : distinct;
  }
}
