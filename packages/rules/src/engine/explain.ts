import { type Meter, withinLimits } from "@coeval/core";
import type { Premise } from "../model/definition.js";
import { type Expression, metasIn, partsOf } from "../model/expression.js";
import { subjectOf } from "../model/subject.js";
import { type Fate, type Goal, GoalMap } from "../terms/goal.js";
import { headOf, isInteger, item, type Term } from "../terms/term.js";
import { Layout } from "../text/layout.js";
import { listed } from "../text/problem.js";
import { goalTerm, RuleText } from "../text/rule-text.js";
import { type Attempt, apply, type Bindings } from "./apply.js";
import { type Engine, fateOf, together } from "./engine.js";

type Show = (term: Term) => string;
type Failure = Extract<Attempt, { kind: "fails" }>;

const MOST_RULES = 8;

/** Each rule that matches a goal, as far as it comes. The engine decides its premises. */
export function attemptsOn(engine: Engine, goal: Goal, meter: Meter): Attempt[] {
  const fates = new GoalMap<Fate>();
  return goal.judgment.rules.flatMap((rule) => {
    const application = apply(rule, goal, engine.definition.grammar, meter);
    let next = application.next("wrong");
    while (!next.done) {
      const fate = fates.get(next.value) ?? fateOf(engine.solve(next.value, meter));
      fates.set(next.value, fate);
      next = application.next(fate);
    }
    return next.value ?? [];
  });
}

/** The innermost function that has no value. */
function undefinedIn(expressions: readonly Expression[], bindings: Bindings): Expression | undefined {
  const found = expressions.find((each) => bindings.build(each) === undefined);
  return found && (undefinedIn(partsOf(found), bindings) ?? found);
}

function builtBy(premise: Premise): readonly Expression[] {
  if (premise.kind === "judgment") return premise.inputs;
  return premise.kind === "test" ? [premise] : [premise.value];
}

class Explanation {
  readonly #show: Show;
  readonly #text: RuleText;

  constructor(engine: Engine, show: Show) {
    this.#show = show;
    this.#text = new RuleText(new Layout(engine.definition.grammar));
  }

  of({ rule, premise, asked, bindings }: Failure): string[] {
    const built = premise ? builtBy(premise) : rule.conclusion.outputs;
    const heading = `${rule.name} fails at ${premise ? `its premise ${premise.text}` : `its conclusion ${rule.conclusion.text}`}`;
    if (asked && premise?.kind === "judgment") {
      const goal = this.#show(goalTerm(asked.goal));
      if (typeof asked.fate === "string") return [heading, `  ${goal} has no derivation`];
      return [heading, `  ${goal} gives ${this.#mismatch(together(asked.fate), premise.outputs, bindings)}`];
    }
    const partial = undefinedIn(built, bindings);
    const value = premise?.kind === "match" ? bindings.build(premise.value) : undefined;
    if (premise?.kind === "match" && value !== undefined)
      return [
        heading,
        `  ${this.#text.write(premise.value)} is ${this.#mismatch(value, [premise.pattern], bindings)}`,
      ];
    const why = partial
      ? `${this.#text.write(partial)} ${this.#whyUndefined(partial, bindings)}`
      : "it is false";
    return [heading, `  ${why}${this.#values(partial ? [partial] : built, bindings)}`];
  }

  #whyUndefined(partial: Expression, bindings: Bindings): string {
    if (partial.kind === "lookup") return "is undefined, since the map lacks that key";
    const operands = bindings.buildAll(partsOf(partial)) ?? [];
    return operands.every(isInteger) ? "divides by zero" : "needs integers";
  }

  #mismatch(found: Term, patterns: readonly Expression[], bindings: Bindings): string {
    const [only] = patterns;
    const shown = this.#show(found);
    if (patterns.length === 1 && only?.kind === "meta" && !bindings.values.has(only.name)) {
      const { kind, name } = only.sort;
      const sort =
        kind === "integer"
          ? "an integer"
          : kind === "name" || kind === "boolean"
            ? `a ${kind}`
            : `of the sort ${name}`;
      return `${shown}, but ${only.name} must be ${sort}`;
    }
    const wanted = patterns.map((pattern) => this.#text.write(pattern)).join(", ");
    return `${shown}, which does not match ${wanted}${this.#values(patterns, bindings)}`;
  }

  #values(expressions: readonly Expression[], { values }: Bindings): string {
    const names = [...new Set(expressions.flatMap(metasIn).map(({ name }) => name))];
    const known = names.flatMap((name) => {
      const value = values.get(name);
      // A program's name may be spelt as the metavariable is, and `x = x` would tell the reader nothing.
      return value === undefined || value === name ? [] : [`${name} = ${this.#show(value)}`];
    });
    return known.length > 0 ? `, with ${listed(known, "and")}` : "";
  }
}

/** The rules for the same kind of term as a goal's, which none of them matches. */
function unmatched({ judgment, inputs }: Goal): string[] {
  const place = subjectOf(judgment);
  const near = judgment.rules.filter(({ conclusion }) => {
    const pattern = conclusion.inputs[place];
    const head = pattern && headOf(item(inputs, place));
    return pattern?.kind === "node"
      ? pattern.production === head
      : pattern?.kind === "meta" && head && pattern.sort.heads.has(head);
  });
  const lines = near
    .slice(0, MOST_RULES)
    .map(({ name, conclusion }) => `  ${name} is for ${conclusion.text}`);
  return [
    `No rule's conclusion matches this goal.${near.length > 0 ? " The nearest are these:" : ""}`,
    ...lines,
  ];
}

/** Why a goal has no derivation: for each rule that matches it, the premise that fails and the values there. */
export function explainFailure(engine: Engine, goal: Goal, meter: Meter, show: Show): string[] {
  return withinLimits(
    () => {
      const failures = attemptsOn(engine, goal, meter).filter((attempt) => attempt.kind === "fails");
      if (failures.length === 0) return unmatched(goal);
      const explanation = new Explanation(engine, show);
      const more = failures.length - MOST_RULES;
      return [
        ...failures.slice(0, MOST_RULES).flatMap((failure) => explanation.of(failure)),
        ...(more > 0 ? [`${more} more of its rules fail too.`] : []),
      ];
    },
    (limit) => [`The ${limit} limit was reached while its rules were tried again to explain this.`],
  );
}
