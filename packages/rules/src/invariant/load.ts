import type { Reference } from "@coeval/core";
import * as Schema from "effect/Schema";
import type { Definition } from "../model/definition.js";
import type { Term } from "../terms/term.js";
import type { Case, Certificate } from "./certificate.js";
import { MOST_DEGREE, monomialOf, Polynomial, Undecided } from "./polynomial.js";
import {
  type Hole,
  integerTerm,
  MOST_DEPTH,
  mapTerm,
  nodeTerm,
  type Range,
  type Symbolic,
} from "./symbolic.js";

const { Array: List, Struct, Union, Unknown } = Schema;
const Place = Schema.Int.check(Schema.isGreaterThanOrEqualTo(0));
const Whole = Schema.String.check(Schema.isPattern(/^-?\d{1,20000}$/));
const Ground = Union([Schema.String, Schema.Int]);
const Sum = List(Schema.TupleWithRest(Schema.Tuple([Whole]), [Place]));
const SavedRange = Union([
  Schema.Literal("integer"),
  Struct({ sort: Place, closed: Schema.Boolean }),
  Struct({ family: Place }),
]);
const SavedCase = Struct({ holes: List(SavedRange), terms: List(Unknown), facts: List(Sum) });
const EXACT = { onExcessProperty: "error" } as const;

/** One level at a time, so that its depth can be limited. */
const decodeTerm = Schema.decodeUnknownSync(
  Union([
    Ground,
    Struct({ hole: Place }),
    Struct({ integer: Sum }),
    Struct({ node: Place, args: List(Unknown) }),
    Struct({ map: Place, entries: List(Schema.Tuple([Unknown, Unknown])), rest: Schema.optionalKey(Place) }),
  ]),
  EXACT,
);

const decode = Schema.decodeUnknownSync(
  Struct({
    semantics: Schema.String,
    program: Ground,
    families: List(List(SavedCase)),
    patterns: List(
      Struct({ judgment: Place, ...SavedCase.fields, results: List(SavedCase), fails: Schema.Boolean }),
    ),
    lemmas: List(
      Struct({
        facts: List(Sum),
        steps: List(List(Struct({ times: Whole, facts: List(Place), square: Schema.optionalKey(Sum) }))),
      }),
    ),
    stem: Place,
    longest: Place,
  }),
  EXACT,
);

function fail(cause: string): never {
  throw new Error(cause);
}

const sumOf = (terms: typeof Sum.Type): Polynomial =>
  new Polynomial(
    terms.map(([coefficient, ...factors]) =>
      factors.length > MOST_DEGREE
        ? fail(`a product has more than ${MOST_DEGREE} factors`)
        : [monomialOf(factors), BigInt(coefficient)],
    ),
  );

function certificateOf(
  { grammar, judgments, semantics }: Definition,
  saved: ReturnType<typeof decode>,
  resolve: (reference: Reference) => Term,
): Certificate {
  const rangeOf = (range: typeof SavedRange.Type): Range => {
    if (range === "integer") return { kind: range };
    if ("family" in range) return { kind: "family", family: range.family };
    const sort = grammar.sorts[range.sort] ?? fail(`there is no sort ${range.sort}`);
    return { kind: "sort", sort, closed: range.closed };
  };
  const caseOf = (each: typeof SavedCase.Type, outer: readonly Range[] = []): Case => {
    const holes = each.holes.map(rangeOf);
    const holeOf = (id: number): Hole => {
      const range = outer[id] ?? holes[id - outer.length] ?? fail(`there is no hole ${id}`);
      return range.kind === "integer"
        ? fail(`hole ${id} is an integer, and stands in a sum`)
        : { kind: "hole", id, range };
    };
    const termOf = (json: unknown, depth: number): Symbolic => {
      if (depth > MOST_DEPTH) fail(`a hole lies more than ${MOST_DEPTH} levels deep`);
      const term = decodeTerm(json);
      const parts = (all: readonly unknown[]): Symbolic[] => all.map((part) => termOf(part, depth + 1));
      if (typeof term !== "object") return resolve(term);
      if ("hole" in term) return holeOf(term.hole);
      if ("integer" in term) return integerTerm(sumOf(term.integer));
      if ("node" in term) {
        const production = grammar.productions[term.node] ?? fail(`there is no production ${term.node}`);
        const { length } = production.slots;
        return term.args.length === length
          ? nodeTerm(production, parts(term.args))
          : fail(`${production.text} needs ${length} terms`);
      }
      const sort = grammar.sorts[term.map];
      if (sort?.kind !== "map") return fail(`${term.map} is no sort of maps`);
      const entries = term.entries.map(
        ([key, value]) => [termOf(key, depth + 1), termOf(value, depth + 1)] as const,
      );
      return mapTerm(sort, entries, term.rest === undefined ? undefined : holeOf(term.rest));
    };
    return { holes, terms: each.terms.map((term) => termOf(term, 0)), facts: each.facts.map(sumOf) };
  };
  return {
    semantics:
      semantics.find(({ name }) => name === saved.semantics) ??
      fail(`there is no semantics ${saved.semantics}`),
    program: resolve(saved.program),
    families: saved.families.map((family) => family.map((each) => caseOf(each))),
    patterns: saved.patterns.map((pattern) => {
      const own = caseOf(pattern);
      return {
        ...own,
        judgment: judgments[pattern.judgment] ?? fail(`there is no judgment ${pattern.judgment}`),
        results: pattern.results.map((result) => caseOf(result, own.holes)),
        fails: pattern.fails,
      };
    }),
    lemmas: saved.lemmas.map(({ facts, steps }) => ({
      facts: facts.map(sumOf),
      steps: steps.map((step) =>
        step.map(({ times, facts, square }) => ({
          times: BigInt(times),
          facts,
          square: square && sumOf(square),
        })),
      ),
    })),
    stem: saved.stem,
    longest: saved.longest,
  };
}

/** Throws an error that names the cause. */
export function loadCertificate(
  definition: Definition,
  json: unknown,
  resolve: (reference: Reference) => Term,
): Certificate {
  try {
    return certificateOf(definition, decode(json), resolve);
  } catch (thrown) {
    throw thrown instanceof Undecided ? new Error(thrown.cause) : thrown;
  }
}
