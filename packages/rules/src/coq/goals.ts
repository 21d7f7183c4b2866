import type { Judgment } from "../model/definition.js";
import type { Slot } from "../model/grammar.js";
import { atom, type Branch, bare, type Code, call, cases, numbered } from "./code.js";
import { reachable } from "./groups.js";
import { Identifiers } from "./identifiers.js";
import type { Script } from "./script.js";
import { askedBy, type Predicate } from "./theory.js";

/** The goals of several judgments as one type, and their answers as another, in the module `Goals`. */
export class Goals {
  readonly predicates: readonly Predicate[];
  readonly #script: Script;
  readonly #constructors: ReadonlyMap<Judgment, { readonly goal: string; readonly answer: string }>;

  /** Those of `root`, and of all that it refers to. */
  constructor(script: Script, root: Judgment) {
    const { theory, names } = script;
    this.#script = script;
    this.predicates = [...reachable([root], askedBy)].map((judgment) => theory.predicate(judgment));
    this.#constructors = new Map(
      this.predicates.map(({ judgment, name }) => [
        judgment,
        { goal: names.take(`${name}_goal`), answer: names.take(`${name}_answer`) },
      ]),
    );
    this.#declare();
  }

  goal(judgment: Judgment, inputs: readonly Code[]): Code {
    return call(this.#constructors.get(judgment)?.goal ?? "", ...inputs);
  }

  answer(judgment: Judgment, outputs: readonly Code[]): Code {
    return call(this.#constructors.get(judgment)?.answer ?? "", ...outputs);
  }

  /** Names for some arguments, which hide nothing. */
  locals(stem: string, { length }: { readonly length: number }): string[] {
    const locals = new Identifiers(this.#script.names);
    return numbered(stem, length).map((name) => locals.take(name));
  }

  #declare(): void {
    const script = this.#script;
    const { names, theory } = script;
    const [goal, answer] = [names.takeForType("any_goal"), names.takeForType("any_answer")];
    const [gives, diverges] = [names.take("goal_gives"), names.take("goal_diverges")];
    const [g, a, trace] = ["g", "a", "tr"].map((each) => new Identifiers(names).take(each));
    const fields = (slots: readonly Slot[]): string[] =>
      slots.map(({ sort }) => `(_ : ${bare(theory.types.of(sort).code)})`);
    const lines = (write: (judgment: Judgment) => Code): string =>
      this.predicates.map(({ judgment }) => `\n  | ${bare(write(judgment))}`).join("");
    const branches = this.predicates.map(({ judgment, name, diverges: never, emits }) => {
      const [inputs, outputs] = [this.locals("i", judgment.inputs), this.locals("o", judgment.outputs)];
      const asked = bare(this.goal(judgment, inputs));
      const holds = bare(call(name, ...inputs, ...outputs));
      const result: Branch = [
        `${asked}, ${bare(this.answer(judgment, outputs))}`,
        emits ? `exists ${trace}, ${holds} ${trace}` : holds,
      ];
      return { result, divergence: [asked, call(never, ...inputs)] satisfies Branch };
    });
    const results = cases(`${g}, ${a}`, [...branches.map(({ result }) => result), ["_, _", "False"]]);
    script.add(
      `Inductive ${goal} : Type :=${lines((each) => this.goal(each, fields(each.inputs)))}.`,
      `Inductive ${answer} : Type :=${lines((each) => this.answer(each, fields(each.outputs)))}.`,
      `Definition ${gives} (${g} : ${goal}) (${a} : ${answer}) : Prop :=\n  ${results}.`,
      `Definition ${diverges} (${g} : ${goal}) : Prop :=\n  ${cases(
        atom(`${g}`),
        branches.map(({ divergence }) => divergence),
      )}.`,
      "Module Goals.",
      `  Definition goal := ${goal}.\n  Definition answer := ${answer}.`,
      `  Definition gives := ${gives}.\n  Definition diverges := ${diverges}.`,
      "End Goals.",
      "",
    );
  }
}
