import type { Definition } from "../../model/definition.js";
import type { Worker } from "../../terms/free.js";
import { item } from "../../terms/term.js";
import { Undecided } from "../polynomial.js";
import { Analysis, type Draft, keyOfGoal } from "./analysis.js";
import type { Lore, Style } from "./guesses.js";
import { Outlines, Reconsider } from "./outline.js";
import type { ProgramText } from "./program.js";
import { plainValues, type Sample, type Visit } from "./sample.js";

/** A sample, and what has been made of it. */
export class Study implements Lore {
  readonly grammar: Lore["grammar"];
  readonly outlines: Outlines;
  readonly inspected = new Map<string, number>();
  readonly tests: Lore["tests"] = new Map();
  readonly sample: Sample;
  /** Whether the loop seems to be a long one that will end. */
  isCounting = false;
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
    const known = [...this.tests].map(([name, tests]) => [name, [...tests]] as const);
    for (;;) {
      try {
        const turns = this.turns(worker);
        const entry = turns[pick(turns.length)];
        if (!entry) return [];
        const analysis = new Analysis(this, style, item(this.sample.visits, 0), entry, worker);
        const drafts = analysis.run();
        this.isCounting ||= drafts.length === 0 && analysis.isCounting;
        return drafts;
      } catch (thrown) {
        if (thrown instanceof Undecided) return [];
        // An attempt that is cut short leaves no tests behind, so the invariant does not depend on the clock.
        this.tests.clear();
        for (const [name, tests] of known) this.tests.set(name, new Map(tests));
        if (!(thrown instanceof Reconsider)) throw thrown;
        this.#byKey = undefined;
      }
    }
  }
}
