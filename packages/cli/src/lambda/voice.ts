import { Names, presentation, tellOutcome } from "@coeval/notation";
import type { Scope, Term } from "@coeval/syntax";
import type { Voice } from "../desk.js";
import { lineWidth } from "../output.js";

/** `where a = …`, with a line for each name that has been shown. */
export const legendOf = (names: Names): string[] =>
  names.legend({ width: lineWidth() - 8 }).map((line, place) => (place === 0 ? "where " : "      ") + line);

export const voiceOf = (term: Term, scope: Scope): Voice<Term> => ({
  tell(outcome, maxLength) {
    const names = new Names(term, scope);
    const { headline, details } = tellOutcome(outcome, names, maxLength);
    return [headline, ...details, ...legendOf(names)];
  },
  presentation: (fold) => presentation(new Names(term, scope, { greek: true }), { fold }),
});
