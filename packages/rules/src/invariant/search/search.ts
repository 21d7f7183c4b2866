import type { Definition, Entry } from "../../model/definition.js";
import type { Worker } from "../../terms/free.js";
import { item, type Term } from "../../terms/term.js";
import type { Certificate } from "../certificate.js";
import { goalOf } from "../checker/check.js";
import { Undecided } from "../polynomial.js";
import { Allowance, unlessSpent } from "./allowance.js";
import { Analysis, type Draft, keyOfGoal } from "./analysis.js";
import { simplified, withLemmas } from "./certify.js";
import type { Lore, Style } from "./guesses.js";
import { Outlines, Reconsider } from "./outline.js";
import { ProgramText } from "./program.js";
import { plainValues, type Sample, sampleOf, type Visit } from "./sample.js";

const FIRST_SAMPLE = 500;
const GROWTH = 8;
const LONGEST_SAMPLE = 256_000;
/** A sample is taken only with this much effort in hand for each of its goals. */
const EFFORT_PER_GOAL = { first: 8, later: 40 };
/** Once an invariant is found the run is over, so checking it and making it simpler are not counted against a turn. */
const EFFORT_TO_CHECK = { least: 40_000, timesTheAnalysis: 4, perGoal: 30 };
const EFFORT_TO_SIMPLIFY = 60_000;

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

/** A sample, and what has been made of it. */
class Study implements Lore {
  readonly grammar: Lore["grammar"];
  readonly outlines: Outlines;
  readonly inspected = new Map<string, number>();
  readonly tests: Lore["tests"] = new Map();
  readonly sample: Sample;
  #byKey: Map<string, Visit[]> | undefined;
  #turns: readonly Visit[] = [];

  constructor({ grammar }: Definition, text: ProgramText, sample: Sample, worker: Worker) {
    this.grammar = grammar;
    this.sample = sample;
    this.outlines = new Outlines(text, sample.visits, plainValues(worker).path);
  }

  visitsOf(key: string): readonly Visit[] {
    return this.#byKey?.get(key) ?? [];
  }

  /** The pending goals of the outermost loop that still turns late in the sample, or else just the root. */
  turns(worker: Worker): readonly Visit[] {
    if (this.#byKey) return this.#turns;
    const { visits, pending } = this.sample;
    const { path } = plainValues(worker);
    const byKey = new Map<string, Visit[]>();
    for (const visit of visits) {
      worker.work();
      const key = keyOfGoal(this, visit, path);
      const known = byKey.get(key);
      if (known) known.push(visit);
      else byKey.set(key, [visit]);
    }
    const loops = [...byKey.values()]
      .map((all) => all.filter(({ fate }) => fate === undefined))
      .filter((turns) => turns.length > 1 && 2 * item(turns, turns.length - 1).time >= visits.length);
    this.#turns = loops.sort((a, b) => item(a, 0).time - item(b, 0).time)[0] ?? pending.slice(0, 1);
    this.#byKey = byKey;
    return this.#turns;
  }

  /** The drafts for a style, from a turn that `pick` chooses by their number. */
  analyse(style: Style, pick: (turns: number) => number, worker: Worker): Draft[] {
    for (;;) {
      try {
        const turns = this.turns(worker);
        const entry = turns[pick(turns.length)];
        return entry ? new Analysis(this, style, item(this.sample.visits, 0), entry, worker).run() : [];
      } catch (thrown) {
        if (thrown instanceof Undecided) return [];
        if (!(thrown instanceof Reconsider)) throw thrown;
        this.#byKey = undefined;
      }
    }
  }
}

/** The search for one program's certificate. It keeps its place, so that each turn goes on from the last. */
export class Search {
  readonly #definition: Definition;
  readonly #subject: Pick<Certificate, "semantics" | "program">;
  #text: ProgramText | undefined;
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
    const allowance = new Allowance(effort, meter);
    unlessSpent(() => {
      while (!this.#found && !this.#isOver) {
        const study = this.#study ?? this.#begin(allowance);
        if (!study) return;
        this.#study = study;
        this.#attempt(study, allowance, meter);
      }
    });
    return this.#found;
  }

  #begin(allowance: Allowance): Study | undefined {
    const price = this.#length === FIRST_SAMPLE ? EFFORT_PER_GOAL.first : EFFORT_PER_GOAL.later;
    const goal = goalOf(this.#definition, this.#subject);
    if (!goal || allowance.left < price * this.#length) return undefined;
    this.#text ??= new ProgramText(this.#subject.program, allowance);
    const sample = sampleOf(goal, this.#length, this.#definition.grammar, allowance);
    this.#isOver = sample.pending.length === 0;
    return this.#isOver ? undefined : new Study(this.#definition, this.#text, sample, allowance);
  }

  #attempt(study: Study, allowance: Allowance, meter: Worker): void {
    const { style, isLate } = item(ATTEMPTS, this.#next);
    const before = allowance.left;
    const drafts = study.analyse(style, (turns) => (isLate ? turns >> 1 || turns : 0), allowance);
    const { least, timesTheAnalysis, perGoal } = EFFORT_TO_CHECK;
    const effort = least + timesTheAnalysis * (before - allowance.left) + perGoal * this.#length;
    let found = this.#certify(drafts, effort, meter);
    if (found) {
      const spare = new Allowance(EFFORT_TO_SIMPLIFY, meter);
      const earlier = (turn: number): Certificate | undefined =>
        unlessSpent(() =>
          this.#certify(
            study.analyse(style, (turns) => (2 * turn < turns ? turn : turns), spare),
            spare.left / 2,
            spare,
          ),
        );
      if (isLate) found = earlier(1) ?? earlier(3) ?? earlier(9) ?? found;
      this.#found = simplified(this.#definition, found, EFFORT_TO_SIMPLIFY, meter);
    } else if (++this.#next === ATTEMPTS.length) {
      this.#isOver = study.sample.isWhole || this.#length >= LONGEST_SAMPLE;
      this.#length *= GROWTH;
      this.#study = undefined;
      this.#next = 0;
    }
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
