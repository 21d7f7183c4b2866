import { withinLimits } from "@coeval/core";
import { Bindings } from "../engine/apply.js";
import { Conflict, fateOf } from "../engine/engine.js";
import type { Entry } from "../model/definition.js";
import { freeIn } from "../terms/free.js";
import type { Fate, Goal } from "../terms/goal.js";
import { belongs, hashOf, integer, item, mix, type Term } from "../terms/term.js";
import type { Territory } from "./explorer.js";
import { KINDS, major, scaleOf } from "./features.js";
import { Observation } from "./observe.js";
import { placesIn, replaced } from "./places.js";
import { Allowance } from "./runs.js";
import type { Guide } from "./search.js";
import type { Workshop } from "./workshop.js";

const FUEL = { usual: 2000, long: 15_000 };
/** How many goals are followed rule by rule, of a run that ends and of one that does not. */
const OBSERVED = { ends: 250, endless: 50 };
const MOST_PERTURBED = 8;

export const isOpen = ({ lexical }: Workshop, term: Term): boolean =>
  lexical && (typeof term === "object" ? freeIn(term).length > 0 : typeof term === "string");

export function goalFor({ definition }: Workshop, { instance }: Entry, program: Term): Goal | undefined {
  const bindings = new Bindings(definition.grammar, { work() {} }, [[definition.program.name, program]]);
  const inputs = bindings.buildAll(instance.inputs);
  return inputs && { judgment: instance.judgment, inputs };
}

interface Run {
  /** Nothing if the fuel ran out, or two rules disagree. */
  readonly fate: Fate | undefined;
  readonly steps: number;
  /** The number of different events. */
  readonly variety: number;
  /** A hash of all that can be seen of it from outside. */
  readonly seen: number;
}

function run({ engine }: Workshop, goal: Goal, fuel: number): Run {
  const meter = new Allowance(fuel);
  const events = new Set<number>();
  let [seen, fate]: [number, Fate | undefined] = [0, undefined];
  const onEvent = (event: Term): void => {
    events.add(hashOf(event));
    seen = mix(seen + 1, hashOf(event));
  };
  try {
    fate = withinLimits(
      () => fateOf(engine.solve(goal, meter, onEvent)),
      () => undefined,
    );
  } catch (thrown) {
    if (!(thrown instanceof Conflict)) throw thrown;
  }
  for (const output of typeof fate === "object" ? fate : [`${fate}`]) seen = mix(seen + 1, hashOf(output));
  return { fate, steps: meter.steps, variety: events.size, seen };
}

/** Notes which parts of a program decide what is seen of its run: those where another value would show. */
function noteVisible(
  workshop: Workshop,
  entry: Entry,
  program: Term,
  first: Run,
  observation: Observation,
): void {
  const places = placesIn([program], [workshop.definition.program.sort]);
  for (const { node, value, features } of observation.computed.slice(0, MOST_PERTURBED)) {
    const place = places.find(({ term }) => term === node);
    const other = typeof value === "boolean" ? !value : integer(BigInt(value) + 1n);
    if (!place || !belongs(other, place.sort)) continue;
    const goal = goalFor(workshop, entry, item(replaced([program], place, other), 0));
    const second = goal && run(workshop, goal, 2 * first.steps + 50);
    if (second?.fate === undefined || second.fate === "diverges" || second.seen === first.seen) continue;
    // Each counts three times over, since a bug in what cannot be seen is not found.
    for (const feature of features)
      for (const copy of [0, 1, 2]) observation.features.add(major(KINDS.visible, feature, copy));
  }
}

/** Programs that an analysis accepts, and programs that a semantics takes far. */
function guidesOf(
  { definition: { semantics, analyses } }: Workshop,
  laws: readonly Onlooker[],
): (readonly Guide[])[] {
  const running = semantics.map(({ instance }): Guide => ({ conditions: [instance], loose: true }));
  const typed = analyses.map(({ instance }): Guide => ({ conditions: [instance], loose: false }));
  const valid = [typed, ...laws.map(({ guides }) => guides)].filter((group) => group.length > 0);
  if (running.length === 0) return valid.length > 0 ? valid : [[{ conditions: [], loose: true }]];
  const all = [...running, ...running.slice(0, 1), ...running.slice(0, 1)];
  // Semantics must agree on all programs. With only one, a program that is not valid can show little.
  return running.length > 1
    ? [all, ...valid.slice(1).map(() => all), ...valid, ...valid.slice(0, 1)]
    : [all, ...valid, ...valid];
}

/** A goal that a law has run, with its fate if that is known. */
export interface Asked {
  readonly goal: Goal;
  readonly fate: Fate | undefined;
}

/** A law about one program. It has its say in which programs are made. */
export interface Onlooker {
  readonly guides: readonly Guide[];
  /** Nothing unless its premises hold. */
  goalsFor(terms: readonly Term[]): readonly Asked[] | undefined;
}

export function observeAll(observation: Observation, goals: readonly Asked[]): void {
  for (const { goal, fate } of goals)
    observation.follow(
      goal,
      fate,
      fate === undefined || fate === "diverges" ? OBSERVED.endless : OBSERVED.ends,
    );
}

export interface Interest {
  /** The semantics and analyses that are watched. */
  readonly entries: readonly Entry[];
  readonly wants?: (program: Term) => boolean;
  /** Whether they are for another interpreter, of which only results and events can be seen. */
  readonly outside?: boolean;
  readonly laws?: readonly Onlooker[];
  /** Gathers the ids of the rules that are used. */
  readonly used?: Set<number>;
}

/** The programs of a language. */
export function programs(
  workshop: Workshop,
  { entries, laws = [], wants, outside, used }: Interest,
): Territory {
  const { program: meta, semantics, analyses } = workshop.definition;
  let unfinished = 0;
  return {
    inputs: [meta],
    // With one semantics, a program that is not valid can only show that two rules disagree.
    validWorth: semantics.length > 1 ? 2 : 8,
    guides: guidesOf(workshop, laws),
    isValid: laws.length === 0 ? undefined : (terms) => laws.some((law) => law.goalsFor(terms)),
    survey(terms) {
      const program = item(terms, 0);
      if (wants && !wants(program)) return undefined;
      const runs = entries.flatMap((entry, place) => {
        const goal = goalFor(workshop, entry, program);
        if (!goal) return [];
        const short = run(workshop, goal, FUEL.usual);
        const whole =
          !short.fate && place === 0 && unfinished++ % 3 === 0 ? run(workshop, goal, FUEL.long) : short;
        return [{ entry, goal, ...whole }];
      });
      const asked = laws.flatMap((law) => law.goalsFor(terms) ?? []);
      const valid =
        asked.length > 0 ||
        runs.some(({ entry, fate }) => analyses.includes(entry) && typeof fate === "object");
      const observation = new Observation(workshop, valid);
      for (const [place, each] of runs.entries()) {
        const { entry, fate, steps, variety } = each;
        const ending = ["wrong", "diverges", "undefined"].indexOf(typeof fate === "object" ? "" : `${fate}`);
        const which = 2 * place + Number(valid);
        observation.features.add(major(KINDS.length, which, ending, ending < 1 ? scaleOf(steps) : 0));
        observation.features.add(major(KINDS.events, which, ending, scaleOf(variety)));
        observeAll(observation, [each]);
        if (outside && place === 0 && ending < 0 && steps < FUEL.usual)
          noteVisible(workshop, entry, program, each, observation);
      }
      observeAll(observation, asked);
      observation.finish();
      for (const id of observation.used) used?.add(id);
      return { features: observation.features, valid };
    },
  };
}
