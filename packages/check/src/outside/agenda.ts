import { counted, grouped } from "@coeval/workbench";
import { DEFAULT_SEED, outOfTime, type Sampling, sampler } from "../report.js";
import type { Examiner, Question } from "./examiner.js";
import { mustAnswer } from "./judge.js";

const USUAL_CASES = 4000;
/** The share of the time that may go to waiting on programs that need no answer. */
const WAITING_SHARE = 0.4;
/** After this many samples in a row that cannot be sent, there are taken to be no more. */
const DRY_RUN = 3000;

/** A question, and the `--cases` that reaches it. */
export interface Item<P> extends Question<P> {
  readonly ordinal: number;
}

/** Decides what to ask next, and when to stop. Only what is sent counts as a case. */
export class Agenda<P> {
  /** Programs that were fit to send, but that the outside program would have kept us waiting on. */
  passedOver = 0;
  readonly #examiner: Examiner<P>;
  readonly #options: Sampling<P>;
  readonly #more: (cases: number) => boolean;
  readonly #started = Date.now();
  readonly #seen = new Set<string>();
  #index = 0;
  #unfit = 0;
  #lastFit = 0;
  #waited = 0;

  constructor(examiner: Examiner<P>, options: Sampling<P>) {
    this.#examiner = examiner;
    this.#options = options;
    this.#more = sampler(options, USUAL_CASES);
  }

  next(): Item<P> | undefined {
    const { terms, cases, seed = DEFAULT_SEED } = this.#options;
    const { dialect, setting } = this.#examiner;
    while (this.#more(terms ? this.#index : this.#seen.size - this.passedOver) && !this.#isDry) {
      const program = terms?.[this.#index] ?? dialect.sample(seed, this.#index, setting.expected);
      this.#index++;
      const question = this.#examiner.question(program);
      if (!question) this.#unfit++;
      if (!question || this.#seen.has(question.text)) continue;
      this.#seen.add(question.text);
      this.#lastFit = this.#index;
      const isBehind = this.#waited > 1000 + WAITING_SHARE * (Date.now() - this.#started);
      if (terms || cases !== undefined || !isBehind || mustAnswer(question.expected))
        return { ...question, ordinal: terms ? this.#index : this.#seen.size };
      this.passedOver++;
    }
    return undefined;
  }

  /** Counts time that went to a program that needs no answer. */
  waitedFor(ms: number): void {
    this.#waited += ms;
  }

  /** On what was asked for and not tried. */
  get notes(): string[] {
    const { terms } = this.#options;
    if (!terms)
      return this.#isDry ? [`The samples ran out after ${counted(this.#seen.size, "different term")}.`] : [];
    const unsent = `Of the given terms, ${grouped(this.#unfit)} could not be sent: Coeval has no verdict for such a term, or it is too large, or a flag leaves it out.`;
    return [
      ...(this.#unfit > 0 ? [unsent] : []),
      ...(this.#index < terms.length ? [outOfTime(this.#index, terms.length)] : []),
    ];
  }

  get #isDry(): boolean {
    return !this.#options.terms && this.#index - this.#lastFit >= DRY_RUN;
  }
}
