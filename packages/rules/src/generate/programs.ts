import { withinLimits } from "@coeval/core";
import { Bindings } from "../engine/apply.js";
import { Conflict, fateOf } from "../engine/engine.js";
import type { Entry } from "../model/definition.js";
import { freeIn } from "../terms/free.js";
import type { Goal } from "../terms/goal.js";
import { hashOf, item, type Term } from "../terms/term.js";
import type { Territory } from "./explorer.js";
import { major } from "./features.js";
import { Observation, scaleOf } from "./observe.js";
import { Allowance } from "./runs.js";
import type { Guide } from "./search.js";
import type { Workshop } from "./workshop.js";

const RUN_FUEL = 3000;
const LONG_FUEL = 30_000;
/** How many goals are followed rule by rule, of a run that ends and of one that does not. */
const OBSERVED = { ends: 400, endless: 60 };

export const isOpen = ({ lexical }: Workshop, term: Term): boolean =>
  lexical && (typeof term === "object" ? freeIn(term).length > 0 : typeof term === "string");

export function goalFor({ definition }: Workshop, { instance }: Entry, program: Term): Goal | undefined {
  const bindings = new Bindings(definition.grammar, { work() {} }, [[definition.program.name, program]]);
  const inputs = bindings.buildAll(instance.inputs);
  return inputs && { judgment: instance.judgment, inputs };
}

/** Runs a goal, and adds what it did to an observation. */
export function observeRun(
  { engine }: Workshop,
  observation: Observation,
  goal: Goal,
  fuel = RUN_FUEL,
): void {
  const meter = new Allowance(fuel);
  const events = new Set<number>();
  try {
    const solution = withinLimits(
      () => engine.solve(goal, meter, (event) => events.add(hashOf(event))),
      () => undefined,
    );
    const fate = solution && fateOf(solution);
    const ends = fate !== undefined && fate !== "diverges";
    const ending = [
      goal.judgment.id,
      fate === undefined ? 0 : fate === "diverges" ? 1 : fate === "wrong" ? 2 : 3,
    ];
    observation.features.add(major(20, ...ending, ends ? scaleOf(meter.steps) : 0));
    observation.features.add(major(21, ...ending, scaleOf(events.size)));
    observation.follow(goal, fate, ends ? OBSERVED.ends : OBSERVED.endless);
  } catch (thrown) {
    if (!(thrown instanceof Conflict)) throw thrown;
  }
}

/** Programs that an analysis accepts, and programs that a semantics takes far. */
export function programGuides({ definition: { semantics, analyses } }: Workshop): Guide[] {
  const running = semantics.map(({ instance }): Guide => ({ conditions: [instance], loose: true }));
  const typed = analyses.map(({ instance }): Guide => ({ conditions: [instance], loose: false }));
  const guides = [...running, ...running.slice(0, 1), ...typed, ...typed, ...typed, ...typed];
  return guides.length > 0 ? guides : [{ conditions: [], loose: true }];
}

/** All programs, or the closed ones, as the given semantics and analyses see them. `used` gathers the rules' ids. */
export function programs(
  workshop: Workshop,
  entries: readonly Entry[],
  open: boolean,
  used?: Set<number>,
): Territory {
  let count = 0;
  return {
    inputs: [workshop.definition.program],
    guides: programGuides(workshop),
    featuresOf(terms) {
      const program = item(terms, 0);
      if (!open && isOpen(workshop, program)) return undefined;
      const observation = new Observation(workshop.engine);
      const fuel = ++count % 4 === 0 ? LONG_FUEL : RUN_FUEL;
      for (const entry of entries) {
        const goal = goalFor(workshop, entry, program);
        if (goal) observeRun(workshop, observation, goal, fuel);
      }
      for (const id of observation.used) used?.add(id);
      return observation.features;
    },
  };
}
