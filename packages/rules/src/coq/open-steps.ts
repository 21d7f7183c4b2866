import { asNode, type Hole, isGround, type Symbolic, type SymbolicGoal } from "../invariant/symbolic.js";
import type { Application, Derived, Waiting } from "../invariant/tree.js";
import { type Expression, metasIn, partsOf } from "../model/expression.js";
import { type Head, isWithin } from "../model/grammar.js";
import { headsOf } from "../model/sorting.js";
import { item } from "../terms/term.js";
import { type Casts, refinement } from "./casts.js";
import { type Ask, asksOf, type Clause, type Pattern, stepsTo, traceOf } from "./clause.js";
import { bare, type Code, call, type Valuation } from "./code.js";
import { OPEN_MAPS } from "./library/symbolic.js";
import { beyond, type OpenTerms } from "./open-terms.js";
import type { Script } from "./script.js";

/** A hypothesis or a lemma that a goal gives some outputs, and its events. */
export interface Held {
  readonly name: string;
  readonly trace: Code;
  /** Whether it is a lemma, which speaks of no hole. */
  readonly ground: boolean;
}

/** What the steps of all the paths share. */
export interface Shared {
  readonly script: Script;
  readonly casts: Casts;
  /** By their statements. */
  readonly lemmas: Map<string, Held>;
  isClosed(hole: Hole): boolean;
  /** Told that a substitution meets a hole. */
  substitutesInHoles(): void;
}

const looksUp = (expression: Expression): boolean =>
  expression.kind === "lookup" || partsOf(expression).some(looksUp);

/** That a goal gives some outputs, or without them that it diverges. */
export function claimOf(
  { theory }: Script,
  terms: OpenTerms,
  { judgment, inputs }: SymbolicGoal,
  result?: { readonly outputs: readonly Symbolic[]; readonly trace: Code },
): string {
  const { name, diverges, emits } = theory.predicate(judgment);
  const given = terms.inSlots(inputs, judgment.inputs);
  if (!result) return bare(call(diverges, ...given));
  return bare(
    call(
      name,
      ...given,
      ...terms.inSlots(result.outputs, judgment.outputs),
      ...(emits ? [result.trace] : []),
    ),
  );
}

/** Writes the applications of rules at the end of one path of a symbolic run. */
export class OpenSteps {
  readonly lines: string[] = [];
  readonly #shared: Shared;
  readonly #terms: OpenTerms;
  readonly #summaries: ReadonlyMap<number, Held>;
  readonly #held = new Map<Derived, Held>();
  readonly #asserted = new Map<string, Held>();

  constructor(shared: Shared, terms: OpenTerms, summaries: ReadonlyMap<number, Held>) {
    this.#shared = shared;
    this.#terms = terms;
    this.#summaries = summaries;
  }

  /** Proves a derivation from its leaves up. */
  derive(root: Derived): Held {
    const pending = [root];
    for (let top = pending.at(-1); top; top = pending.at(-1)) {
      const missing = top.kind === "rule" ? top.premises.filter((each) => !this.#held.has(each)) : [];
      if (missing.length > 0) pending.push(...missing.reverse());
      else {
        const held =
          this.#held.get(top) ?? (top.kind === "rule" ? this.#assert(top) : this.#summaries.get(top.id));
        if (held) this.#held.set(top, held);
        else throw new RangeError("a summary is used outside its branch");
        if (pending.pop() === root) return held;
      }
    }
    throw new RangeError("a derivation has no root");
  }

  /** Leaves as the goal that the premise of the last rule diverges. */
  diverge(waiting: readonly Waiting[]): void {
    for (const { premises } of waiting) for (const premise of premises) this.derive(premise);
    for (const each of waiting) {
      const clause = this.#clauseOf(each);
      const ask = asksOf(clause).find(({ premise }) => premise === each.premise);
      this.lines.push(`${this.#apply(each, clause, ask).tactic}.`);
    }
  }

  #clauseOf({ goal, rule }: Application): Clause {
    const { clauses } = this.#shared.script.theory.predicate(goal.judgment);
    return item(clauses, goal.judgment.rules.indexOf(rule));
  }

  #assert(derived: Extract<Derived, { kind: "rule" }>): Held {
    const { script, lemmas } = this.#shared;
    const { goal, outputs, bindings, premises } = derived;
    const applied = this.#apply(derived, this.#clauseOf(derived));
    const ground =
      [...goal.inputs, ...outputs, ...bindings.values()].every(isGround) &&
      premises.every((premise) => this.#held.get(premise)?.ground);
    const trace = ground ? script.terms.shared(applied.trace, script.theory.traceType) : applied.trace;
    const claim = claimOf(script, this.#terms, goal, { outputs, trace });
    const known = lemmas.get(claim) ?? this.#asserted.get(claim);
    if (known) return known;
    script.meter.step();
    const held = { name: script.numbered(ground ? "step" : "D"), trace, ground };
    (ground ? lemmas : this.#asserted).set(claim, held);
    if (ground) script.add(`Lemma ${held.name} : ${claim}.`, `Proof. ${applied.tactic}. Qed.`, "");
    else this.lines.push(`assert (${held.name} : ${claim})`, `  by (${applied.tactic}).`);
    return held;
  }

  /** Coq works out those of a constructor's variables that stand for the values of functions. */
  #apply(
    { goal, bindings, premises }: Application,
    clause: Clause,
    ask?: Ask,
  ): { tactic: string; trace: Code } {
    const values = new Map(bindings);
    const held = new Map(
      asksOf(clause)
        .slice(0, premises.length)
        .map((each, place) => [each, item(premises, place)]),
    );
    this.#match(clause.inputs, goal.inputs, values);
    for (const [{ outputs }, premise] of held) this.#match(outputs, premise.outputs, values);
    this.#inspect(clause, ask, values);
    const proofOf = (step: Ask | undefined): Held | undefined => {
      const premise = step && held.get(step);
      return premise && this.#held.get(premise);
    };
    const valuation: Valuation = (variable) => {
      const type = clause.variables.find((each) => each === variable)?.type;
      if (type) return this.#terms.valueOf({ ...variable, type }, values) ?? "_";
      return proofOf(asksOf(clause).find(({ trace }) => trace === variable))?.trace ?? "[]";
    };
    const reading = this.#shared.script.theory.constructorOf(clause, ask);
    const tactics = reading.premises.map((step) =>
      step === ask ? "" : step.kind === "ask" ? `Open.fit ${proofOf(step)?.name}` : "Open.side",
    );
    const application = call(reading.name, ...reading.variables.map(valuation), ...tactics.map(() => "_"));
    if (ask)
      return { tactic: this.#shared.casts.refinement(goal.judgment, application, tactics), trace: "[]" };
    const trace = bare(traceOf(clause), valuation);
    return { tactic: refinement(application, tactics), trace: /^[[\]+ ]*$/.test(trace) ? "[]" : [trace] };
  }

  #match(patterns: readonly Pattern[], terms: readonly Symbolic[], values: Map<string, Symbolic>): void {
    for (const [place, pattern] of patterns.entries()) {
      const term = this.#terms.resolve(item(terms, place));
      if (pattern.kind === "variable") values.set(pattern.variable.key, term);
      else if (pattern.kind === "node") this.#match(pattern.args, asNode(term)?.args ?? [], values);
    }
  }

  /** Refuses what the tactics cannot do. */
  #inspect(clause: Clause, ask: Ask | undefined, values: ReadonlyMap<string, Symbolic>): void {
    const shared = this.#shared;
    const termsIn = (expression: Expression): Symbolic[] =>
      metasIn(expression).flatMap(({ name }) => values.get(name) ?? []);
    const holesIn = (expression: Expression): Hole[] =>
      termsIn(expression).flatMap((term) => this.#terms.holesIn(term));
    const access = (key: Expression): void => {
      const open = termsIn(key).filter((term) => !isGround(this.#terms.resolve(term)));
      if (open.length === 0) return;
      if (!isWithin(headsOf(key, shared.script.theory.definition.grammar), new Set<Head>(["integer"])))
        throw beyond("a key that is not known is looked for in a map, and need not be an integer");
      shared.script.library.add(OPEN_MAPS);
    };
    const visit = (expression: Expression, asBoolean: boolean): void => {
      for (const part of partsOf(expression)) visit(part, true);
      if (expression.kind === "lookup" || expression.kind === "update") access(expression.key);
      else if (expression.kind === "test" && /[∈∉]/.test(expression.relation)) access(expression.left);
      else if (expression.kind === "test" && asBoolean && holesIn(expression).length > 0)
        throw beyond("a rule compares terms that are only partly known");
      else if (expression.kind === "substitute" && holesIn(expression).length > 0) {
        if (!holesIn(expression.value).every(shared.isClosed))
          throw beyond("a rule substitutes a term whose free variables are not known");
        shared.substitutesInHoles();
      }
    };
    for (const step of stepsTo(clause, ask)) {
      if (step.kind === "ask") for (const input of step.premise.inputs) visit(input, true);
      else if (step.kind === "need" && step.source.kind === "test")
        visit(step.source, step.computed === true);
      else if (step.kind === "let") visit(step.source, true);
      else if (step.kind === "emit" && looksUp(step.source))
        throw beyond("a rule emits what it looks up in a map");
    }
    if (!ask) for (const output of clause.rule.conclusion.outputs) visit(output, true);
  }
}
