import type { Notation } from "@coeval/core";
import { hintOf } from "@coeval/driver/internal";
import {
  abbreviator,
  type Item,
  prelude,
  print,
  readProgram,
  readTerm,
  Scope,
  type Term,
} from "@coeval/syntax";
import type { Arguments } from "../arguments.js";
import type { Reader, Subject } from "../desk.js";

/** A term, with the definitions that were in force at the end of its file. */
export interface LambdaSubject extends Subject<Term>, Item {
  readonly scope: Scope;
}

const abbreviators = new WeakMap<Scope, (term: Term) => string | undefined>();

export function abbreviatorOf(scope: Scope): (term: Term) => string | undefined {
  const abbreviate = abbreviators.get(scope) ?? abbreviator(scope.abbreviations());
  abbreviators.set(scope, abbreviate);
  return abbreviate;
}

/** With the user's definitions as names. */
export const named =
  (scope: Scope, maxLength: number, greek = false): Notation<Term> =>
  (term, width = maxLength) =>
    print(term, { maxLength: width, greek, abbreviate: abbreviatorOf(scope) });

const subjectOf = (item: Item, scope: Scope): LambdaSubject => ({
  ...item,
  scope,
  get sourceLength(): number {
    return scope.nextPlace;
  },
  definitions: () => scope.abbreviations(),
  named: (maxLength) => named(scope, maxLength),
  locate: (outcome) =>
    outcome.verdict === "wrong" && "at" in outcome.stuck ? scope.locate(outcome.stuck.at) : undefined,
  hint: (outcome) => hintOf(outcome, item.term, scope),
});

export function lambdaReader(args: Arguments): Reader<LambdaSubject> {
  let known = args.has("prelude") ? prelude() : Scope.empty;
  return {
    read(source) {
      const { items, scope } = readProgram(source, known);
      const defined = [...scope.definitions].filter(([name, term]) => known.definitions.get(name) !== term);
      known = scope;
      return {
        subjects: items.map((item) => subjectOf(item, scope)),
        defined: defined.map(([name]) => name),
      };
    },
    names: () => [...known.definitions.keys()],
  };
}

/** The term of `--to`, which may use the input's definitions. */
export function targetOf(args: Arguments, scope: Scope): Term | undefined {
  const text = args.text("to");
  return text === undefined ? undefined : readTerm(text, scope, "--to");
}
