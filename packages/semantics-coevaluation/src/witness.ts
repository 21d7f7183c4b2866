import type { Meter } from "@coeval/core";
import { fun, type Term, variable } from "@coeval/syntax";
import { Exploration, type Gap, Refutation, type Sketch, type Strategy } from "./explore.js";
import { Filling, holesIn, isHole, nameHoles, together } from "./holes.js";
import { type Language, OMEGA } from "./language.js";

/** One inference of a regular derivation. The first is the root. Any holes may be filled at will. */
export interface WitnessStep {
  readonly goal: Term;
  readonly value: Term;
  readonly premises: readonly number[];
}

/** Closing a gap can open others. A strategy that needs more than this many is given up. */
const MOST_GAPS = 400;

/** Fills the holes of `value` so that it stands for `target`. */
export function aim(language: Language, filling: Filling, value: Term, target: Term): boolean {
  const pattern = language.termOf(value);
  const match = new Filling();
  if (!match.unify(pattern, target)) return false;
  return holesIn(pattern).every((name) => {
    const hole = variable(name);
    const wanted = language.valueFor(match.resolve(hole));
    return wanted !== undefined && filling.unify(hole, wanted);
  });
}

/** The hole that a gap waits for, if it is still empty. */
function awaited(gap: Gap, filling: Filling): Term | undefined {
  const subject = gap.kind === "call" ? gap.fn : gap.kind === "goal" ? gap.sketch.goal : undefined;
  const head = subject && filling.head(subject);
  return head && isHole(head) ? head : undefined;
}

function close(gap: Gap, language: Language, exploration: Exploration, filling: Filling): boolean {
  const { sketch } = gap;
  if (gap.kind === "cut") return false;
  if (gap.kind === "call") {
    const body = language.body(filling.resolve(gap.fn), filling.resolve(gap.arg));
    const third = body && exploration.sketch(body);
    return third !== undefined && sketch.premises.push(third) > 0 && filling.unify(sketch.value, third.value);
  }
  sketch.standsFor = gap.kind === "recurs" ? gap.ancestor : exploration.sketch(filling.resolve(sketch.goal));
  return filling.unify(sketch.value, sketch.standsFor.value);
}

/** Closes every gap. A hole that nothing else fills becomes λx.ω if it is called, and ω if it is a goal. */
function closeAll(language: Language, exploration: Exploration, filling: Filling): boolean {
  const { gaps } = exploration;
  const closed = new Set<Gap>();
  while (closed.size < gaps.length) {
    if (gaps.length > MOST_GAPS) return false;
    const open = gaps.filter((gap) => !closed.has(gap));
    const gap =
      open.find((each) => !awaited(each, filling)) ?? open.find(({ kind }) => kind === "call") ?? open[0];
    if (gap === undefined) break;
    const hole = awaited(gap, filling);
    const universal = hole && language.valueFor(gap.kind === "call" ? fun("x", OMEGA) : OMEGA);
    if (hole && !(universal && filling.unify(hole, universal))) return false;
    if (!close(gap, language, exploration, filling)) return false;
    closed.add(gap);
  }
  return true;
}

function flatten(root: Sketch, filling: Filling): WitnessStep[] {
  const actual = (sketch: Sketch): Sketch => (sketch.standsFor ? actual(sketch.standsFor) : sketch);
  const places = new Map([[root, 0]]);
  const placeOf = (sketch: Sketch): number => {
    if (!places.has(sketch)) places.set(sketch, places.size);
    return places.get(sketch) ?? 0;
  };
  const premises: number[][] = [];
  const terms: Term[] = [];
  for (const sketch of places.keys()) {
    premises.push(sketch.premises.map((premise) => placeOf(actual(premise))));
    terms.push(sketch.value, sketch.goal);
  }
  const filled = together(terms, (all) => nameHoles(filling.resolve(all)));
  return premises.map((above, place) => ({
    value: filled[2 * place] ?? OMEGA,
    goal: filled[2 * place + 1] ?? OMEGA,
    premises: above,
  }));
}

/** A regular derivation of `goal ⇒co target`, or of the most general value that this strategy leads to. */
export function findWitness(
  language: Language,
  goal: Term,
  target: Term | undefined,
  strategy: Strategy,
  meter: Meter,
): WitnessStep[] | undefined {
  const exploration = new Exploration(language, strategy, meter);
  const filling = new Filling();
  try {
    const root = exploration.sketch(goal);
    if (target && !aim(language, filling, root.value, target)) return undefined;
    return closeAll(language, exploration, filling) ? flatten(root, filling) : undefined;
  } catch (thrown) {
    // It refutes only the choices made here.
    if (thrown instanceof Refutation) return undefined;
    throw thrown;
  }
}
