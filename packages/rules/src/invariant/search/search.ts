import type { Definition, Entry } from "../../model/definition.js";
import type { Worker } from "../../terms/free.js";
import { item, type Term } from "../../terms/term.js";
import type { Certificate } from "../certificate.js";
import { goalOf } from "../checker/check.js";
import { diverges } from "../report/loops.js";
import { Allowance, unlessSpent } from "./allowance.js";
import type { Draft } from "./analysis.js";
import { simplified, withLemmas } from "./certify.js";
import type { Style } from "./guesses.js";
import { ProgramText } from "./program.js";
import { type Sample, sampleOf } from "./sample.js";
import { Study } from "./study.js";

const FIRST_SAMPLE = 500;
const GROWTH = 8;
const LONGEST_SAMPLE = 256_000;
/** Effort beyond this counts half: a search that needs it is on large terms, where a unit takes longer. */
const FULL_EFFORT = 32_000;
/** A sample is taken only with this much effort in hand for each of its goals. */
const EFFORT_PER_GOAL = { first: 8, later: 40 };
/** Once an invariant is found the run is over, so checking it and making it simpler are not counted against a turn. */
const EFFORT_TO_CHECK = { least: 40_000, timesTheAnalysis: 4, perGoal: 30 };
const EFFORT_TO_CLARIFY = 80_000;
const EFFORT_TO_SIMPLIFY = 40_000;
/** A loop that seems to count towards its end gets one attempt, and no more until a turn has this much effort. */
const EFFORT_TO_DOUBT = 500_000;

const PLAIN: Style = { pairs: false, splits: false, strides: false };
const PAIRS: Style = { ...PLAIN, pairs: true };

/** Each is tried from the loop's first turn, or from a late one, when what is passing may have passed. */
const ATTEMPTS: readonly { readonly style: Style; readonly isLate: boolean }[] = [
  { style: PLAIN, isLate: false },
  { style: PAIRS, isLate: false },
  { style: PLAIN, isLate: true },
  { style: { ...PLAIN, splits: true }, isLate: false },
  { style: { ...PLAIN, strides: true }, isLate: false },
  { style: PAIRS, isLate: true },
  { style: { ...PAIRS, splits: true }, isLate: false },
  { style: { ...PAIRS, splits: true }, isLate: true },
  { style: { ...PAIRS, strides: true }, isLate: true },
];

const EARLY_TURNS = [1, 2, 4, 9];

/** The middle one. If there is only one, it has been tried, and this is none. */
const lateTurn = (turns: number): number => turns >> 1 || turns;

/** The search for one program's certificate. It keeps its place, so that each turn goes on from the last. */
export class Search {
  readonly #definition: Definition;
  readonly #subject: Pick<Certificate, "semantics" | "program">;
  #text: ProgramText | undefined;
  #sample: Sample | undefined;
  #study: Study | undefined;
  #length = FIRST_SAMPLE;
  #next = 0;
  #isOver = false;
  #found: Certificate | undefined;

  constructor(definition: Definition, semantics: Entry, program: Term) {
    this.#definition = definition;
    this.#subject = { semantics, program };
  }

  /** A certificate that the checker has accepted, if one is found with this much more effort. */
  advance(effort: number, meter: Worker): Certificate | undefined {
    const allowance = new Allowance(Math.min(effort, (effort + FULL_EFFORT) / 2), meter);
    unlessSpent(() => {
      while (!this.#found && !this.#isOver) {
        const study = this.#study ?? this.#begin(allowance);
        this.#study = study;
        if (!study || (study.isCounting && effort < EFFORT_TO_DOUBT)) return;
        this.#attempt(study, allowance, meter);
      }
    });
    return this.#found;
  }

  #begin(allowance: Allowance): Study | undefined {
    const price = this.#length === FIRST_SAMPLE ? EFFORT_PER_GOAL.first : EFFORT_PER_GOAL.later;
    const goal = goalOf(this.#definition, this.#subject);
    if (!goal || (!this.#sample && allowance.left < price * this.#length)) return undefined;
    this.#sample ??= sampleOf(goal, this.#length, this.#definition.grammar, allowance);
    this.#isOver = this.#sample.pending.length === 0;
    if (this.#isOver) return undefined;
    this.#text ??= new ProgramText(this.#subject.program, allowance);
    return new Study(this.#definition, this.#text, this.#sample, allowance);
  }

  #attempt(study: Study, allowance: Allowance, meter: Worker): void {
    const { style, isLate } = item(ATTEMPTS, this.#next);
    const before = allowance.left;
    const drafts = study.analyse(style, isLate ? lateTurn : () => 0, allowance);
    const { least, timesTheAnalysis, perGoal } = EFFORT_TO_CHECK;
    const effort = least + timesTheAnalysis * (before - allowance.left) + perGoal * this.#length;
    const found = this.#certify(drafts, effort, meter);
    if (found) {
      const clearer = unlessSpent(() => this.#clearer(found, study, new Allowance(EFFORT_TO_CLARIFY, meter)));
      this.#found = simplified(this.#definition, clearer ?? found, EFFORT_TO_SIMPLIFY, meter);
    } else if (++this.#next === ATTEMPTS.length) {
      this.#isOver = study.sample.isWhole || this.#length >= LONGEST_SAMPLE;
      this.#length *= GROWTH;
      this.#sample = undefined;
      this.#study = undefined;
      this.#next = 0;
    }
  }

  /** A reader is best served by a pattern that diverges outright, and that holds from an early turn. */
  #clearer(found: Certificate, study: Study, spare: Allowance): Certificate | undefined {
    const outright = (style: Style, pick: (turns: number) => number): Certificate | undefined => {
      const drafts = study.analyse(style, pick, spare).filter(({ patterns }) => patterns.some(diverges));
      return this.#certify(drafts, spare.left / 2, spare);
    };
    for (const [place, { style, isLate }] of ATTEMPTS.slice(this.#next).entries()) {
      const own = place > 0 ? outright(style, isLate ? lateTurn : () => 0) : found;
      if (!own?.patterns.some(diverges)) continue;
      for (const turn of isLate ? EARLY_TURNS : []) {
        const earlier = unlessSpent(() => outright(style, (turns) => (2 * turn < turns ? turn : turns)));
        if (earlier) return earlier;
      }
      return own;
    }
    return undefined;
  }

  #certify(drafts: readonly Draft[], effort: number, worker: Worker): Certificate | undefined {
    for (const draft of drafts) {
      const certificate = unlessSpent(() =>
        withLemmas(
          this.#definition,
          { ...this.#subject, ...draft, lemmas: [] },
          new Allowance(effort, worker),
        ),
      );
      if (certificate) return certificate;
    }
    return undefined;
  }
}
