import { hintOf } from "@coeval/driver/internal";
import { Names } from "@coeval/notation";
import { type Item, prelude, readProgram, readTerm, Scope, type Term, warningFor } from "@coeval/syntax";
import type { Arguments } from "../arguments.js";
import type { Reader, Subject } from "../desk.js";
import { voiceOf } from "./voice.js";

/** A term, with the definitions that were in force at the end of its file. */
export interface LambdaSubject extends Subject<Term>, Item {
  readonly scope: Scope;
}

const subjectOf = (item: Item, scope: Scope): LambdaSubject => ({
  ...item,
  scope,
  get sourceLength(): number {
    return scope.nextPlace;
  },
  definitions: () => scope.abbreviations(),
  named: (maxLength) => new Names(item.term, scope).notation(maxLength),
  locate: (outcome) =>
    outcome.verdict === "wrong" && "at" in outcome.stuck ? scope.locate(outcome.stuck.at) : undefined,
  hint: (outcome) => hintOf(outcome, item.term, scope),
  warning: (outcome) => (outcome.verdict === "value" ? warningFor(outcome.value, scope) : undefined),
  voice: voiceOf(item.term, scope),
});

export function lambdaReader(args: Arguments, withPrelude = false): Reader<LambdaSubject> {
  let known = (withPrelude || args.has("prelude") ? prelude() : Scope.empty).withOptions({
    numerals: args.choice("numerals", ["church", "scott"]),
    singleLetters: args.has("single-letters"),
  });
  return {
    read(source, options) {
      const { items, scope, ...rest } = readProgram(source, known, options);
      known = scope;
      return { subjects: items.map((item) => subjectOf(item, scope)), ...rest };
    },
    names: () => [...known.definitions.keys()],
    textOf: (name) => known.textOf(name),
    save() {
      const saved = known;
      return () => {
        known = saved;
      };
    },
  };
}

/** The term of `--to`, which may use the input's definitions. */
export function targetOf(args: Arguments, scope: Scope): Term | undefined {
  const text = args.text("to");
  return text === undefined ? undefined : readTerm(text, scope, "--to");
}
