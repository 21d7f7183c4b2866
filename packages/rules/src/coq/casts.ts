import type { Judgment } from "../model/definition.js";
import { atom, bare, type Code, call, numbered } from "./code.js";
import type { Script } from "./script.js";

/** Applies a lemma or a constructor whose conclusion need only be equal to the goal. An empty tactic leaves a goal. */
export const refinement = (application: Code, tactics: readonly string[]): string =>
  `refine (Open.retype ${atom(application)} _); [${[...tactics, "Open.same"].join(" | ")}]`;

/** The same for divergence. Coq checks that a `cofix` is guarded, and sees only through casts of one input at a time. */
export class Casts {
  readonly #script: Script;
  readonly #names = new Map<Judgment, string>();

  constructor(script: Script) {
    this.#script = script;
  }

  refinement(judgment: Judgment, application: Code, tactics: readonly string[]): string {
    const name = this.#names.get(judgment) ?? this.#define(judgment);
    this.#names.set(judgment, name);
    const all = [...tactics, ...judgment.inputs.map(() => "Open.same")];
    const term = atom([name, application, ...judgment.inputs.map(() => "_")]);
    return `refine ${term}${all.length > 0 ? `; [${all.join(" | ")}]` : ""}`;
  }

  #define(judgment: Judgment): string {
    const script = this.#script;
    const { diverges } = script.theory.predicate(judgment);
    const name = script.names.take(`${diverges}_cast`);
    const [from = [], to = [], equations = []] = ["i", "j", "e"].map((stem) =>
      script.locals(numbered(stem, judgment.inputs.length)),
    );
    const [proof = ""] = script.locals(["p"]);
    const binders = [
      ...[...from, ...to].map((each) => `{${each}}`),
      `(${proof} : ${bare(call(diverges, ...from))})`,
      ...equations.map((each, place) => `(${each} : ${from[place]} = ${to[place]})`),
    ];
    const body = equations.reduce((inner, equation, place) => {
      const claim = call(diverges, ...to.slice(0, place + 1), ...from.slice(place + 1));
      return `match ${equation} in _ = ${to[place]} return ${bare(claim)} with eq_refl =>\n  ${inner} end`;
    }, proof);
    script.add(`Definition ${name} ${binders.join(" ")} : ${bare(call(diverges, ...to))} :=\n  ${body}.`, "");
    return name;
  }
}
