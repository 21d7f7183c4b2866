import { Problem } from "../text/problem.js";

/** What a definition may hold. The tables of its parser, and the code of its engine, grow with these. */
export const LIMITS = {
  characters: 262_144,
  /** In a production, a premise or a conclusion. Rules are walked recursively, so this bounds the stack. */
  tokens: 400,
  sorts: 100,
  /** Each takes a bit of a small integer. */
  subsets: 30,
  productions: 500,
  judgments: 100,
  rules: 1000,
  premises: 40,
  aliases: 200,
  comments: 20,
  level: 1_000_000,
} as const;

/** The parser's work on all the rules of one definition. It is a few seconds, and hundreds of times what `ml` takes. */
export const MOST_WORK = 60_000_000;

/** The most faults that one run reports. */
export const MOST_PROBLEMS = 50;

export const tooMany = (what: keyof typeof LIMITS, at: number): Problem =>
  new Problem(`a definition may have at most ${LIMITS[what]} ${what}`, at);
