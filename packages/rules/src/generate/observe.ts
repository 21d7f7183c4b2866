import type { Attempt } from "../engine/apply.js";
import type { Rule } from "../model/definition.js";
import { type Expression, partsOf } from "../model/expression.js";
import { subjectOf } from "../model/subject.js";
import { freeIn, variable } from "../terms/free.js";
import type { Fate, Goal } from "../terms/goal.js";
import { lookup } from "../terms/map.js";
import { identical } from "../terms/order.js";
import { belongs, FiniteMap, hashOf, isInteger, item, mix, Node, type Term } from "../terms/term.js";
import { type Feature, inClass, KINDS, kindOf, major, minor, scaleOf, signOf } from "./features.js";
import { type Listener, type Met, type Span, Walk } from "./walk.js";
import type { Workshop } from "./workshop.js";

/** A part of a program that gave an integer or a boolean, with the features that went into it. */
export interface Computed {
  readonly node: Node;
  readonly value: number | bigint | boolean;
  readonly features: readonly Feature[];
}

/** An update of a state, or an event. */
interface Effect {
  readonly at: number;
  readonly kind: "fresh" | "overwrite" | "event";
  readonly value?: Term;
  /** When it was last seen. */
  seen: number;
}

const EFFECTS = ["fresh", "overwrite", "event"];
const MOST_EFFECTS = 12;
const MOST_SKIPPED = 3;

const magnitudeOf = (n: number | bigint): number =>
  [2 ** 31, 2 ** 53, 2 ** 63].findLastIndex((bound) => n >= bound || n < -bound);

const occurs = (name: Term, space: number, term: Term): boolean =>
  typeof term === "object" ? freeIn(term).includes(variable(space, name)) : term === name;

/** Adds the root of a term to a hash, and whether it holds an environment or a store that is not empty. */
const withShape = (hash: number, term: Term): number =>
  mix(
    hash + Number(term instanceof Node && term.args.some((arg) => arg instanceof FiniteMap && arg.size > 0)),
    isInteger(term) || typeof term === "boolean" ? (typeof term === "boolean" ? -1 : -2) : kindOf(term),
  );

/** Which of a node's bound names are used in which scopes, and whether two of them are the same. */
function bindingOf({ production: { slots }, args }: Node): number {
  let pattern = 0;
  for (const [scope, { boundBy }] of slots.entries()) {
    for (const binder of boundBy)
      pattern =
        3 * pattern + 1 + Number(occurs(item(args, binder), item(slots, binder).space, item(args, scope)));
    if (boundBy.length > 1) pattern = 2 * pattern + Number(args[item(boundBy, 0)] === args[item(boundBy, 1)]);
  }
  return pattern;
}

/** Follows the goals of one case for a short way, and notes what they do. */
export class Observation implements Listener {
  readonly features = new Set<Feature>();
  /** The ids of the rules that gave a goal its result, or made it diverge. */
  readonly used = new Set<number>();
  readonly computed: Computed[] = [];
  readonly #workshop: Workshop;
  readonly #valid: boolean;
  readonly #walk: Walk;
  readonly #repeats = new Map<number, Map<Term, number>>();
  readonly #skipped: { readonly rule: number; readonly goal: Goal }[] = [];
  readonly #lastAxiom: number[] = [];
  readonly #effects: Effect[] = [];
  readonly #written = new Map<number, Effect>();
  readonly #spans: { readonly rule: number; readonly place: number; readonly met: Met }[] = [];
  readonly #values = new Map<Node, Term>();
  readonly #closures: [rule: number, value: Term | undefined][] = [];
  readonly #computing: Feature[] = [];
  /** Tells apart the features of runs that end differently. What a run did shows best if it has a result. */
  #ending = 0;
  /** The last addition or subtraction, of which counters are made. */
  #lastSum = { site: -1, at: -1 };
  #now = 0;
  /** The subject of the first goal, and a hash of the kinds of all that it gave. */
  #root: Term | undefined;
  #outcome = 0;
  #results: readonly Term[] = [];

  /** Cases that are `valid`, such as well-typed ones, do not compete with the others for features. */
  constructor(workshop: Workshop, valid: boolean) {
    this.#valid = valid;
    this.#workshop = workshop;
    this.#walk = new Walk(workshop.definition.grammar);
  }

  /** Notes what kind of thing the case is, as by its type and its value. Call it after the last goal. */
  finish(): void {
    this.features.add(
      (this.#valid || this.#ending === 0 ? major : minor)(KINDS.outcome, this.#outcome, Number(this.#valid)),
    );
  }

  /** `fate` is what the engine has found. */
  follow(goal: Goal, fate: Fate | undefined, fuel: number): void {
    this.#ending = fate === undefined ? 3 : fate === "diverges" ? 2 : fate === "wrong" ? 1 : 0;
    this.#results = typeof fate === "object" ? fate : [];
    this.#written.clear();
    this.#root ??= goal.inputs[subjectOf(goal.judgment)];
    this.#walk.follow(goal, fuel, this);
    for (const [rule, counts] of this.#repeats) {
      const most = Math.max(...counts.values());
      if (most > 1) this.#note(KINDS.repeats, rule, scaleOf(most));
    }
    this.#repeats.clear();
    // An effect inside a premise that is seen after it shows whether the rule hands its state on.
    for (const effect of this.#effects.splice(0).slice(0, MOST_EFFECTS)) {
      const { at, seen } = effect;
      for (const { rule, place, met } of seen > at ? this.#spans : []) {
        if (at < met.from || at >= met.to || seen < met.to) continue;
        this.#note(KINDS.effect, rule, place, this.#classOf(effect));
        if (effect.kind !== "event") this.features.add(minor(KINDS.effect, rule, place));
      }
    }
    this.#spans.length = 0;
    // What would the parts that a rule passed over have done?
    for (const { rule, goal: skipped } of this.#skipped.splice(0).slice(0, MOST_SKIPPED)) {
      const met = this.#walk.follow(skipped, 20);
      if (met?.fate === "wrong") this.#note(KINDS.skipped, rule, met.core);
    }
  }

  unfinished({ id }: Rule): void {
    // Some rules only ever occur in runs that neither end nor repeat.
    if (this.#ending === 3) this.used.add(id);
  }

  failed({ judgment, inputs }: Goal, met: Met, blame: Met | undefined): void {
    const subject = met.rule < 0 ? kindOf(inputs[subjectOf(judgment)] ?? 0) : (met.premise ?? -1);
    this.features.add(
      blame ? minor(KINDS.stuck, met.rule, blame.rule) : major(KINDS.stuck, judgment.id, met.rule, subject),
    );
  }

  applied(goal: Goal, attempt: Attempt, premises: readonly Met[], span: Span): void {
    const { features } = this;
    const { now } = span;
    this.#now = now;
    const { rule, bindings } = attempt;
    const { id } = rule;
    const { functions, concluding, skipped, goals, emits } = item(this.#workshop.outlines, id);
    this.used.add(id);
    this.#computing.push(this.#note(KINDS.rule, id));
    for (const [place, met] of premises.entries()) {
      features.add(minor(KINDS.pair, id, item(goals, place), met.rule));
      // An operator inside itself shows how it groups.
      if (met.rule === id) this.#computing.push(minor(KINDS.pair, id, place));
      if (met.core !== met.rule) features.add(minor(KINDS.redex, id, place, met.core));
      if (this.#effects.length > 0) this.#spans.push({ rule: id, place, met });
    }
    if (premises.length === 0) {
      features.add(minor(KINDS.succession, id, this.#lastAxiom[goal.judgment.id] ?? -1));
      this.#lastAxiom[goal.judgment.id] = id;
    }
    let place = 0;
    for (const value of bindings.values.values())
      features.add(minor(KINDS.value, id, place++, kindOf(value)));
    for (const [which, call] of functions.entries()) {
      const args = bindings.buildAll(partsOf(call));
      if (args) this.#called(call, args, id * 64 + which, which >= concluding ? span : undefined);
    }
    if (emits) {
      // Two events show their order.
      for (const effect of this.#effects) if (effect.kind === "event") effect.seen = now;
      this.#effects.push({ at: now, kind: "event", seen: now });
    }
    const at = subjectOf(goal.judgment);
    const subject = goal.inputs[at];
    if (subject === this.#root && attempt.kind === "result") {
      this.#outcome = attempt.outputs.reduce(withShape, this.#outcome);
      for (const [rule, value] of this.#closures)
        this.#note(KINDS.closure, rule, Number(value === attempt.outputs[0]));
    }
    if (subject instanceof Node) this.#about(subject, attempt);
    for (const name of skipped) {
      const part = bindings.values.get(name);
      if (part !== undefined && belongs(part, item(goal.judgment.inputs, at).sort))
        this.#skipped.push({
          rule: id,
          goal: { judgment: goal.judgment, inputs: goal.inputs.with(at, part) },
        });
    }
  }

  #note(kind: number, a: number, b = 0, c = 0): Feature {
    const feature = (this.#ending === 0 ? major : minor)(
      inClass(kind, this.#ending + (this.#valid ? 4 : 0)),
      a,
      b,
      c,
    );
    this.features.add(feature);
    return feature;
  }

  #about(node: Node, attempt: Attempt): void {
    const { id } = attempt.rule;
    const counts = this.#repeats.get(id) ?? new Map<Term, number>();
    this.#repeats.set(id, counts.set(node, (counts.get(node) ?? 0) + 1));
    const binding = bindingOf(node);
    const isOpen = binding > 0 && freeIn(node).length > 0;
    if (binding > 0) this.#note(KINDS.binders, id, binding, Number(isOpen));
    // A value that takes names from around it.
    if (isOpen && attempt.rule.premises.length === 0 && attempt.kind === "result")
      this.#closures.push([id, attempt.outputs[0]]);
    const features = this.#computing.splice(0);
    const value = attempt.kind === "result" ? attempt.outputs[0] : undefined;
    if (!isInteger(value) && typeof value !== "boolean") return;
    const before = this.#values.get(node);
    if (before === undefined) this.computed.push({ node, value, features });
    // A part that gives another value each time round is what a loop that counts is made of.
    else if (before !== value)
      this.features.add(major(KINDS.progress, id, this.#ending, Number(this.#valid)));
    this.#values.set(node, value);
  }

  #wrote(cell: number, value: Term, change: number, site: number, { from, now }: Span): void {
    const before = this.#written.get(cell);
    // What it writes was worked out from what was there.
    if (before && before.seen > before.at && before.seen >= from) {
      const way =
        isInteger(value) && isInteger(before.value)
          ? signOf(BigInt(value) - BigInt(before.value))
          : change + 2;
      this.#note(KINDS.rework, site, this.#lastSum.at >= from ? this.#lastSum.site : -1, way);
    }
    if (change === 1) return;
    const effect: Effect = { at: now, kind: change === 0 ? "fresh" : "overwrite", value, seen: now };
    this.#effects.push(effect);
    this.#written.set(cell, effect);
  }

  #read(cell: number, site: number, { now }: Span): void {
    const effect = this.#written.get(cell);
    if (!effect) return;
    effect.seen = now;
    this.#note(KINDS.read, site, Math.min(this.#written.size, 2), this.#classOf(effect));
  }

  /** An effect shows best if what it wrote is the run's result. */
  #classOf({ kind, value }: Effect): number {
    const isResult = value !== undefined && this.#results.some((result) => identical(result, value));
    return 2 * EFFECTS.indexOf(kind) + Number(isResult);
  }

  /** The edges of each function: signs and remainders, keys that are already there, names that could be captured. */
  #called(call: Expression, [a, b, c]: readonly Term[], site: number, span: Span | undefined): void {
    if (isInteger(a) && isInteger(b)) {
      if (call.kind === "arithmetic" && "+-".includes(call.operator)) this.#lastSum = { site, at: this.#now };
      const divides = call.kind === "arithmetic" && (call.operator === "/" || call.operator === "%");
      const edge = divides ? b !== 0 && BigInt(a) % BigInt(b) === 0n : a === b;
      const signs =
        call.kind === "test" ? Number(a < b) + 2 * Number(a < 0 || b < 0) : 3 * signOf(a) + signOf(b);
      this.#computing.push(
        this.#note(KINDS.signs, site, signs, Number(edge)),
        this.#note(KINDS.magnitude, site, Math.max(magnitudeOf(a), magnitudeOf(b))),
      );
    } else if (a instanceof FiniteMap && b !== undefined) {
      const old = lookup(a, b);
      const change =
        old === undefined ? 0 : c === undefined || identical(old, c) ? 1 : kindOf(old) === kindOf(c) ? 2 : 3;
      this.#note(KINDS.key, site, change, Math.min(a.size, 3));
      if (span && c !== undefined) this.#wrote(mix(hashOf(b), a.sort.id), c, change, site, span);
      else if (span && c === undefined) this.#read(mix(hashOf(b), a.sort.id), site, span);
    } else if (call.kind === "substitute" && a !== undefined && b !== undefined && c !== undefined) {
      const isOpen = typeof c === "object" ? freeIn(c).length > 0 : typeof c === "string";
      const used = Number(occurs(b, call.space, a));
      this.#note(KINDS.substitution, site, used, Number(isOpen));
      this.features.add(minor(KINDS.substitution, site, used + 2, kindOf(a)));
    }
  }
}
