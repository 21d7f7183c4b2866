import { ReadError } from "@coeval/core";
import { DefinitionError } from "@coeval/rules";
import type { Progress, Questions, Reading, Subject } from "../protocol.js";
import { lawsOf } from "./laws.js";
import { proofQuestions } from "./proofs.js";
import { remembered } from "./remembered.js";
import { remarkAt, type Session } from "./session.js";
import { comparisonOf, verdictOn } from "./verdict.js";

type ForLambda = `trace${string}` | `machine${string}` | "leastDepth" | "atDepth";

export type CommonQuestions = Omit<Questions, ForLambda>;

/** The questions that every language answers. `session` throws `ReadError` if its rules cannot be read. */
export function questionsOn<P>(
  session: () => Session<P>,
  { text, term, ...spelling }: Subject,
  report: (progress: Progress) => void,
): CommonQuestions {
  const program = remembered(() => session().read(text, spelling));
  const chosen = remembered(() => program().choose(term));
  return {
    read(): Reading {
      let vocabulary: Reading["vocabulary"];
      try {
        vocabulary = session().vocabulary;
        const { titles, warnings, lack } = program();
        return { terms: titles, warnings, lack, vocabulary };
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        const errors = error instanceof DefinitionError ? error.errors : [error];
        const all = errors.map(({ location, problem }) => remarkAt(location, problem));
        return {
          terms: [],
          warnings: [],
          vocabulary,
          problems: { in: vocabulary ? "program" : "rules", all },
        };
      }
    },
    verdict: () => verdictOn(session().bench, chosen()),
    comparison: () => comparisonOf(session().bench, chosen(), (table) => report({ table })),
    rulebook: () => session().rulebook(),
    laws: () => lawsOf(session().testing?.() ?? session().bench, (cases) => report({ cases })),
    proofSystems: () =>
      session()
        .bench.registry.all("proofSystems")
        .map(({ name }) => name),
    ...proofQuestions(session, chosen),
  };
}
