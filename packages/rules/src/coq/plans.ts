import { type Ask, asksOf, type Clause, type Pattern, type Step, stepsTo } from "./clause.js";
import { atom, type Branch, bare, type Code, call, cases, list, type Valuation } from "./code.js";
import type { Goals } from "./goals.js";
import { Identifiers } from "./identifiers.js";
import type { Script } from "./script.js";
import type { Predicate } from "./theory.js";

const codesOf = (patterns: readonly Pattern[]): Code[] => patterns.map(({ code }) => code);

/** Writes each rule as a plan of `library/cases.ts`, and proves that every derivation follows one of the plans. */
export class PlanWriter {
  readonly #script: Script;
  readonly #goals: Goals;

  constructor(script: Script, goals: Goals) {
    this.#script = script;
    this.#goals = goals;
  }

  /** Returns the plans and the lemma, as the first arguments of `sound` and `known`. */
  write(): string {
    const [script, goals] = [this.#script, this.#goals];
    const { names } = script;
    const branches = goals.predicates.map(({ judgment, clauses }): Branch => {
      const plans = clauses.map((clause) => this.#plan(clause));
      const inputs = goals.locals("i", judgment.inputs);
      return [bare(goals.goal(judgment, inputs)), list(plans.map((plan) => call(plan, ...inputs)))];
    });
    const [plans, complete] = [names.take("plans"), names.take("plans_complete")];
    const g = new Identifiers(names).take("g");
    script.add(`Definition ${plans} (${g} : Goals.goal) : list Cases.plan :=\n  ${cases(g, branches)}.`, "");
    const lemmas = goals.predicates.flatMap((each) => [
      this.#lemma(each, plans, false),
      this.#lemma(each, plans, true),
    ]);
    script.add(
      `Lemma ${complete} : Cases.complete ${plans}.`,
      "Proof.",
      `  intros []; (split; [intros []; try (intros []; fail) |]).`,
      ...lemmas.map((tactic) => `  - ${tactic}.`),
      "Qed.",
      "",
    );
    return `${plans} ${complete}`;
  }

  /** In a pattern, a metavariable of the user's could be taken for a constructor. */
  #variablesOf({ variables }: Clause): Valuation {
    const names = this.#goals.locals("m", variables);
    return (variable) => names[variables.indexOf(variable)] ?? "_";
  }

  #plan(clause: Clause): string {
    const [script, goals] = [this.#script, this.#goals];
    const { judgment } = clause;
    const valuation = this.#variablesOf(clause);
    const name = script.names.take(`plan_${script.theory.constructorOf(clause).name}`);
    const x = new Identifiers(script.names).take("x");
    const matching = (subject: string, pattern: Code, total: boolean, body: string): string =>
      `match ${subject} with ${bare(pattern, valuation)} =>\n  ${body}${total ? "" : " | _ => Cases.Fail"} end`;
    const before = (rest: string, step: Step): string => {
      if (step.kind === "emit") return rest;
      if (step.kind === "need") return `Cases.Need ${atom(step.claim, valuation)} (${rest})`;
      const [head, pattern, total] =
        step.kind === "ask"
          ? [["Cases.Ask", goals.goal(step.premise.judgment, step.inputs)], this.#witness(step), false]
          : [["Cases.Bind", step.value], this.#witness(step), step.pattern.total && !step.partial];
      return `${bare(head, valuation)} (fun ${x} => ${matching(x, pattern, total, rest)})`;
    };
    const inputs = goals.locals("i", judgment.inputs);
    const body = clause.inputs.reduceRight(
      (rest, { code, total }, place) => matching(`${inputs[place]}`, code, total, rest),
      clause.steps.reduceRight(
        before,
        bare(["Cases.Give", goals.answer(judgment, clause.outputs)], valuation),
      ),
    );
    const parameters = judgment.inputs.map(
      ({ sort }, place) => ` (${inputs[place]} : ${bare(script.theory.types.of(sort).code)})`,
    );
    script.add(`Definition ${name}${parameters.join("")} : Cases.plan :=\n  ${body}.`);
    return name;
  }

  /** What a step's value is matched against. */
  #witness(step: Extract<Step, { kind: "ask" | "let" }>): Code {
    if (step.kind === "ask") return this.#goals.answer(step.premise.judgment, codesOf(step.outputs));
    return step.partial ? ["Some", step.pattern.code] : step.pattern.code;
  }

  /** Returns the tactic that uses the lemma. */
  #lemma({ judgment, name, diverges, emits, clauses }: Predicate, plans: string, diverging: boolean): string {
    const [script, goals] = [this.#script, this.#goals];
    const lemma = script.names.take(`${diverging ? diverges : name}_cases`);
    const inputs = goals.locals("i", judgment.inputs);
    const outputs = diverging ? [] : goals.locals("o", judgment.outputs);
    const all = [...inputs, ...outputs, ...(emits && !diverging ? goals.locals("tr", [0]) : [])];
    const ending = diverging ? "None" : ["Some", goals.answer(judgment, outputs)];
    const covered = bare(["Cases.covers", [plans, goals.goal(judgment, inputs)], ending]);
    const claim = `${bare(call(diverging ? diverges : name, ...all))} -> ${covered}`;
    const proofs = clauses.flatMap((clause, place) =>
      (diverging ? asksOf(clause) : [undefined]).map((ask) => this.#case(clause, ask, place)),
    );
    script.add(
      `Lemma ${lemma} : ${all.length > 0 ? `forall ${all.join(" ")}, ` : ""}${claim}.`,
      "Proof.",
      `  intros ${all.join(" ")} [${proofs.map(({ names }) => names).join("\n    | ")}].`,
      ...proofs.map(({ tactics }) => `  - ${tactics}`),
      "Qed.",
      "",
    );
    const [trace, proof] = goals.locals("H", [0, 1]);
    const introduced = emits && !diverging ? `[${trace} ${proof}]` : proof;
    return `intros ${introduced}; exact (${lemma} ${all.map(() => "_ ").join("")}${proof})`;
  }

  /** The names for a constructor's arguments, and the walk along its plan. */
  #case(clause: Clause, ask: Ask | undefined, place: number): { names: string; tactics: string } {
    const { variables, premises, aliases } = this.#script.theory.constructorOf(clause, ask);
    const own = this.#variablesOf(clause);
    const valuation: Valuation = (variable) => aliases.get(variable) ?? own(variable);
    const proofs = this.#goals.locals("H", premises);
    const tactics = stepsTo(clause, ask).flatMap((step) => {
      if (step.kind === "emit") return [];
      const proof = proofs[premises.indexOf(step)] ?? "eq_refl";
      if (step.kind === "need") return [`split; [exact ${proof}|].`];
      if (step === ask) return [`right; split; [exact ${proof} | reflexivity].`];
      const witness = `exists ${atom(this.#witness(step), valuation)}`;
      if (step.kind === "let")
        return [`${witness}; split; [${step.partial ? "symmetry; " : ""}exact ${proof}|].`];
      return [
        `left; ${witness}; split; [${step.trace ? `exists ${atom(step.trace, own)}; ` : ""}exact ${proof}|].`,
      ];
    });
    return {
      names: [...variables.map((variable) => atom(variable, own)), ...proofs].join(" "),
      tactics: [`exists ${place}%nat.`, ...tactics, ...(ask ? [] : ["reflexivity."])].join(" "),
    };
  }
}
