import { Refusal } from "@coeval/core";
import type { Inference } from "@coeval/inference";
import { Bindings } from "../engine/apply.js";
import { type Claim, divergenceName } from "../proof/claim.js";
import { item } from "../terms/term.js";
import { type Ask, asksOf, type Clause, type Let, type Need } from "./clause.js";
import { atom, bare, type Code, call, type Variable } from "./code.js";
import type { Script } from "./script.js";

/** A cycle is cut into stretches of this many steps, since the cost of a proof grows faster than its length. */
const STRETCH = 40;
const MOST_EVENTS = 100_000;

/** Some events in order: those that are written out, and the traces of premises. */
interface Trace {
  readonly code: Code;
  readonly length: number;
  readonly parts: readonly (Trace | string)[];
}

const SILENT: Trace = { code: "[]", length: 0, parts: [] };

/** What proves a premise that is no judgment, where all its terms are known. */
const byComputing = (step: Let | Need): string =>
  step.kind === "need" && step.negative ? "ltac:(discriminate)" : "eq_refl";

/** A lemma for each step of a derivation, which applies that step's rule. A cycle becomes a `cofix`. */
export class DerivationWriter {
  readonly #script: Script;
  readonly #steps: readonly Inference<Claim>[];
  readonly #lemmas = new Map<number, string>();
  readonly #traces = new Map<number, Trace>();

  constructor(script: Script, steps: readonly Inference<Claim>[]) {
    this.#script = script;
    this.#steps = steps;
  }

  /** The proof of the first step, after the lemmas that it needs. */
  write(): string {
    const cycle = this.#cycle();
    const [entered, onCycle] = [new Set<number>(), new Set(cycle)];
    const pending = [0];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (next >= 0 && !entered.has(next)) {
        entered.add(next);
        pending.push(~next, ...item(this.#steps, next).premises.toReversed());
      } else if (~next === cycle[0]) this.#loop(cycle);
      else if (next < -1 && !onCycle.has(~next)) this.#lemma(~next, ` exact ${this.#application(~next)}. `);
    }
    return this.#application(0);
  }

  /** The events of the first step, once it has been written. */
  events(): string[] {
    const events: string[] = [];
    const pending: (Trace | string | undefined)[] = [this.#traces.get(0)];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (typeof next === "string") events.push(next);
      else pending.push(...next.parts.toReversed());
    }
    return events;
  }

  /** The steps that lead back to themselves. A step that diverges does so by its last premise. */
  #cycle(): number[] {
    const spine = new Set<number>();
    let place = 0;
    for (; item(this.#steps, place).conclusion.fate === "diverges"; ) {
      if (spine.has(place)) return [...spine].slice([...spine].indexOf(place));
      spine.add(place);
      place = item(this.#steps, place).premises.at(-1) ?? 0;
    }
    return [];
  }

  #statement(place: number): string {
    const script = this.#script;
    const { judgment, inputs, fate } = item(this.#steps, place).conclusion;
    const { name, diverges, emits } = script.theory.predicate(judgment);
    const given = script.inSlots(inputs, judgment.inputs);
    if (typeof fate === "string") return bare(call(diverges, ...given));
    const trace = emits ? [this.#traces.get(place)?.code ?? "[]"] : [];
    return bare(call(name, ...given, ...script.inSlots(fate, judgment.outputs), ...trace));
  }

  #lemma(place: number, proof: string): void {
    const name = this.#script.names.take(`step${this.#lemmas.size + 1}`);
    this.#lemmas.set(place, name);
    this.#script.add(`Lemma ${name} : ${this.#statement(place)}.`, `Proof.${proof}Qed.`, "");
  }

  #loop(cycle: readonly number[]): void {
    const script = this.#script;
    const loop = script.names.take("loop");
    const refinements = (places: readonly number[]): string[] =>
      places.map((place) => `  refine ${this.#application(place, "_")}.`);
    const stretches: string[] = [];
    for (let from = STRETCH; from < cycle.length; from += STRETCH) {
      const name = script.names.take(`stretch${from / STRETCH}`);
      const [first, next] = [item(cycle, from), cycle[from + STRETCH] ?? item(cycle, 0)];
      script.add(
        `Definition ${name} (${loop} : ${this.#statement(next)}) : ${this.#statement(first)}.`,
        "Proof.",
        ...refinements(cycle.slice(from, from + STRETCH)),
        `  exact ${loop}.`,
        "Defined.",
        "",
      );
      stretches.push(`  refine (${name} _).`);
    }
    const lines = [
      `  cofix ${loop}.`,
      ...refinements(cycle.slice(0, STRETCH)),
      ...stretches,
      `  exact ${loop}.`,
    ];
    this.#lemma(item(cycle, 0), `\n${lines.join("\n")}\n`);
  }

  #ruleOf({ rule, conclusion }: Inference<Claim>): { clause: Clause; ask?: Ask } {
    for (const clause of this.#script.theory.predicate(conclusion.judgment).clauses) {
      if (conclusion.fate !== "diverges" && clause.rule.name === rule) return { clause };
      const asks = conclusion.fate === "diverges" ? asksOf(clause) : [];
      const ask = asks.find(({ premise }) => divergenceName(clause.rule, premise) === rule);
      if (ask) return { clause, ask };
    }
    throw new RangeError(`there is no rule ${rule}`);
  }

  /** A step's constructor with all its arguments. `last` stands for the proof of a premise that diverges. */
  #application(place: number, last?: string): string {
    const script = this.#script;
    const step = item(this.#steps, place);
    const { clause, ask } = this.#ruleOf(step);
    const run = script.follower.follow(clause, step.conclusion);
    let next = run.next("wrong");
    for (const premise of step.premises) next = run.next(item(this.#steps, premise).conclusion.fate);
    if (!next.done) throw new RangeError(`${step.rule} has too few premises`);
    const { values } = next.value;
    const premiseOf = new Map(asksOf(clause).map((each, at) => [each, item(step.premises, at)]));
    const traces = new Map<Variable | undefined, Trace | undefined>(
      [...premiseOf].map(([{ trace }, premise]) => [trace, this.#traces.get(premise)]),
    );
    const valuation = script.valuation(clause, values);
    if (!ask) {
      const bindings = new Bindings(script.theory.definition.grammar, script.meter, values);
      const parts = clause.steps.flatMap((each): (Trace | string)[] => {
        if (each.kind === "ask") return each.trace ? [traces.get(each.trace) ?? SILENT] : [];
        const [event, { type }] = [
          each.kind === "emit" ? bindings.build(each.source) : undefined,
          script.theory.events,
        ];
        return event === undefined || !type ? [] : [bare(script.terms.write(event, type))];
      });
      this.#record(place, parts);
    }
    const { name, variables, premises } = script.theory.constructorOf(clause, ask);
    const terms = variables.map((each) => (each.type ? valuation(each) : (traces.get(each)?.code ?? "[]")));
    const proofs = premises.map((each) => {
      if (each.kind !== "ask") return byComputing(each);
      return (each === ask && last) || (this.#lemmas.get(premiseOf.get(each) ?? 0) ?? "_");
    });
    return atom(call(name, ...terms, ...proofs));
  }

  #record(place: number, parts: readonly (Trace | string)[]): void {
    const { terms, theory } = this.#script;
    const length = parts.reduce((sum, part) => sum + (typeof part === "string" ? 1 : part.length), 0);
    if (length === 0) return;
    if (length > MOST_EVENTS)
      throw new Refusal(`the run emits over ${MOST_EVENTS} events, which is too many for Coq to check`);
    // It is written just as the rule joins it, so that Coq need not go through the events at each step.
    const code = parts.reduceRight<Code | undefined>((rest, part) => {
      if (typeof part === "string") return [part, "::", rest ?? "[]"];
      return rest ? [part.code, "++", rest] : part.code;
    }, undefined);
    this.#traces.set(place, {
      code: terms.shared(code ?? "[]", theory.traceType),
      length,
      parts,
    });
  }
}
