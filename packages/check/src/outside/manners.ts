import type { Framing } from "./channel.js";

/** How a program departs from the plain protocol. Each setting is the flag of the same name, and relaxes only that. */
export interface Manners {
  /** Lines to send to each process before any term. */
  readonly preamble?: string;
  /** What it prints when it is ready for a term. */
  readonly prompt?: string;
  /** Text to put before each term, and after it. */
  readonly prefix?: string;
  readonly terminator?: string;
  /** For λ-terms: how it spells `\x. a`, and how `a b`. */
  readonly lambda?: string;
  readonly apply?: string;
  /** For λ-terms: a name is one letter. */
  readonly shortNames?: boolean;

  /** Regular expressions, in which `^` and `$` match at each line. The last match of `answer`, or its group, is the answer. */
  readonly answer?: string;
  readonly function?: string;
  readonly wrong?: string;
  readonly unknown?: string;
  /** For λ-terms: it answers a term that goes wrong with the term that is stuck. */
  readonly stuck?: boolean;

  /** For λ-terms: leave out constants. */
  readonly pure?: boolean;
  /** Leave out programs that meet an integer further from zero than this. */
  readonly maxInteger?: bigint;
  /** For λ-terms: leave out those whose verdict depends on the order of evaluation. */
  readonly anyOrder?: boolean;
  /** Leave out programs that go wrong. */
  readonly noWrong?: boolean;
}

export const framingOf = ({ prompt, preamble, answer }: Manners): Framing => ({
  prompt,
  preamble,
  whole: answer !== undefined,
});

/** Whether a reply may hold more than its answer. */
export const isWordy = ({ prompt, answer }: Manners): boolean => (prompt ?? answer) !== undefined;

/** What a pass with these manners does not show. */
export const untestedWith = (manners: Manners): string[] =>
  [
    manners.pure && "constants, and the errors that come of applying one",
    manners.maxInteger !== undefined && `integers beyond ${manners.maxInteger}`,
    manners.anyOrder && "the order of evaluation, where one part goes wrong and another diverges",
    manners.noWrong && "programs that go wrong",
    manners.function !== undefined && "which function a result is, except where a sample calls it",
    manners.wrong !== undefined && "whether an error that matches --wrong has the right cause",
    manners.shortNames && "names of more than one letter",
    manners.apply?.includes("(") && "how applications group without parentheses",
  ].filter((line) => typeof line === "string");
