import {
  type Analysis,
  Meter,
  type Notation,
  type Outcome,
  type Output,
  type Semantics,
  withinLimits,
} from "@coeval/core";
import { type Engine, type Solution, together } from "../engine/engine.js";
import { explainFailure } from "../engine/explain.js";
import type { Recurrence } from "../engine/run.js";
import { type Entry, emits } from "../model/definition.js";
import type { Term } from "../terms/term.js";
import { goalTerm } from "../text/rule-text.js";
import type { Syntax } from "../text/syntax.js";
import { type Start, startOf } from "./entry.js";
import { locatePhrase, type Phrase, placeOf } from "./phrase.js";

/** An outcome keeps this many events. `trace` gives them all. */
export const MOST_EVENTS = 1_000_000;
/** A run that reacts for ever is followed until it has this many events, or has taken this many more goals. */
const ENOUGH = { events: 20, goals: 100_000 };
const WIDTH = 200;

class Recording {
  readonly #events: Phrase[] = [];
  #cut = false;

  get length(): number {
    return this.#events.length;
  }

  add(term: Term): void {
    if (this.#events.length < MOST_EVENTS) this.#events.push({ term });
    else this.#cut = true;
  }

  output(complete: boolean): Output<Phrase> {
    return { events: this.#events, complete: complete && !this.#cut };
  }
}

/** The parts of a plugin that run one semantics or analysis of a definition. */
export class Runner {
  readonly #engine: Engine;
  readonly #syntax: Syntax;
  readonly #entry: Entry;

  constructor(engine: Engine, syntax: Syntax, entry: Entry) {
    this.#engine = engine;
    this.#syntax = syntax;
    this.#entry = entry;
  }

  get semantics(): Semantics<Phrase> {
    const { name, instance } = this.#entry;
    return {
      name,
      description: instance.text,
      run: (program, meter) => this.run(program, meter),
      trace: (program, meter) => this.#trace(program, meter),
    };
  }

  get analysis(): Analysis<Phrase> {
    const { name, instance } = this.#entry;
    return { name, description: instance.text, analyse: (program, meter) => this.#analyse(program, meter) };
  }

  run(program: Phrase, meter: Meter): Outcome<Phrase> {
    const start = this.#start(program, meter);
    const recording = new Recording();
    const output = (complete: boolean): { output: Output<Phrase> } => ({
      output: recording.output(complete),
    });
    const solution = withinLimits(
      () => this.#engine.solve(start.goal, meter, (event) => recording.add(event)),
      (limit) => limit,
    );
    const { steps } = meter;
    if (typeof solution === "string")
      return { verdict: "unknown", reason: solution, steps, ...output(false) };
    if (solution.kind !== "diverges")
      return { ...this.#ended(solution, start, program, meter), steps, ...output(true) };
    const { goal, first, again, reacts } = solution.recurrence;
    if (reacts) this.#lengthen(recording, solution.recurrence, meter);
    const at = placeOf(goal, [], program, this.#syntax);
    return {
      verdict: "diverges",
      evidence: { kind: "recurrence", call: { term: goalTerm(goal) }, first, again, ...(at && { at }) },
      ...(emits(this.#engine.definition) && { behaviour: reacts ? "reacts" : "silent" }),
      ...output(!reacts),
    };
  }

  #start({ term }: Phrase, meter: Meter): Start {
    return startOf(this.#engine.definition, this.#entry, term, meter);
  }

  #ended(
    solution: Exclude<Solution, { kind: "diverges" }>,
    start: Start,
    program: Phrase,
    meter: Meter,
  ): Extract<Outcome<Phrase>, { verdict: "value" | "wrong" }> {
    if (solution.kind === "result") {
      const value = start.resultOf(solution.outputs);
      if (value !== undefined) return { verdict: "value", value: { term: value } };
      const { name, instance } = this.#entry;
      return {
        verdict: "wrong",
        stuck: { term: together(solution.outputs) },
        cause: "the result is not of the form that is asked for",
        explain: () => [`${name} is declared as ${instance.text}.`],
      };
    }
    const { goal, within } = solution.blame;
    const at = placeOf(goal, within, program, this.#syntax);
    // Its premises are run again to explain it, which the run's own budget may no longer allow.
    const explain = (show: Notation<Phrase>): string[] =>
      explainFailure(this.#engine, goal, new Meter(meter.budget), (term) => show({ term }, WIDTH));
    return {
      verdict: "wrong",
      stuck: { term: goalTerm(goal) },
      cause: "no rule gives this goal",
      explain,
      ...(at && { at }),
    };
  }

  #lengthen(recording: Recording, recurrence: Recurrence, meter: Meter): void {
    if (recording.length >= ENOUGH.events) return;
    withinLimits(
      () => {
        for (const { term } of this.#repeat(recurrence, meter.fork({ fuel: ENOUGH.goals }))) {
          recording.add(term);
          if (recording.length >= ENOUGH.events) return;
        }
      },
      () => undefined,
    );
  }

  /** A run stops where a goal recurs, so the rest of its trace is that goal's. */
  *#repeat(first: Recurrence, meter: Meter): Generator<Phrase, void> {
    for (let recurrence: Recurrence | undefined = first; recurrence?.reacts; ) {
      const solution: Solution = yield* this.#events(recurrence, meter);
      recurrence = solution.kind === "diverges" ? solution.recurrence : undefined;
    }
  }

  *#events({ goal }: Pick<Start, "goal">, meter: Meter): Generator<Phrase, Solution> {
    const run = this.#engine.follow(goal, meter);
    for (let next = run.next(); ; next = run.next()) {
      if (next.done) return next.value;
      for (const term of next.value) yield { term };
    }
  }

  *#trace(program: Phrase, meter: Meter): Generator<Phrase, void> {
    const solution = yield* this.#events(this.#start(program, meter), meter);
    if (solution.kind === "diverges") yield* this.#repeat(solution.recurrence, meter);
  }

  #analyse(program: Phrase, meter: Meter): ReturnType<Analysis<Phrase>["analyse"]> {
    const show: Notation<Phrase> = ({ term }, width = WIDTH) => this.#syntax.print(term, width).text;
    const outcome = this.run(program, meter);
    switch (outcome.verdict) {
      case "value":
        return {
          answer: "yes",
          summary: this.#entry.gives.length === 0 ? "holds" : show(outcome.value, 100_000),
        };
      case "wrong":
        return {
          answer: "no",
          summary: `${outcome.cause}: ${show(outcome.stuck)}`,
          details: outcome.explain?.(show),
          location: outcome.at && locatePhrase(outcome.at),
        };
      case "diverges": {
        const { evidence } = outcome;
        const goal = evidence.kind === "recurrence" ? `: ${show(evidence.call)}` : "";
        return { answer: "no", summary: `there is no derivation, since a goal recurs inside itself${goal}` };
      }
      case "unknown":
        return { answer: "unknown", summary: `unknown: the ${outcome.reason} limit was reached` };
    }
  }
}
