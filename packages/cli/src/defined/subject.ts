import type { Language, Source } from "@coeval/core";
import { culpritOf } from "@coeval/workbench";
import type { Reader, Subject } from "../desk.js";
import { plain } from "../report.js";

function subjectOf<P>(language: Language<P>, source: Source): Subject<P> {
  return {
    term: language.read(source),
    text: source.text.trim(),
    sourceLength: source.text.length,
    definitions: () => new Map(),
    named: (maxLength) => plain(language, maxLength),
    locate(outcome) {
      const culprit = culpritOf(outcome);
      return culprit === undefined ? undefined : language.locate?.(culprit);
    },
    hint: () => undefined,
  };
}

/** Each text is one program, and defines nothing for the next. */
export const programReader = <P>(language: Language<P>): Reader<Subject<P>> => ({
  read: (source) => ({ subjects: [subjectOf(language, source)], defined: [] }),
  names: () => [],
});
