import { flowOf } from "../definition/modes.js";
import type { Definition, Instance, Judgment, Premise, Rule } from "../model/definition.js";
import { type Expression, metasIn, partsOf, type Relation } from "../model/expression.js";
import { type Grammar, includes, isWithin, type Slot } from "../model/grammar.js";
import { headsOf } from "../model/sorting.js";
import { divergenceName, WRONG } from "../proof/claim.js";
import { item } from "../terms/term.js";
import { Layout } from "../text/layout.js";
import { RuleText } from "../text/rule-text.js";

/** A rule that follows from a definition's own, written as those are. */
export interface DerivedRule {
  /** A rule for divergence is coinductive. One for going wrong is inductive. */
  readonly kind: "diverges" | "wrong";
  readonly name: string;
  readonly judgment: Judgment;
  readonly premises: readonly string[];
  readonly conclusion: string;
}

const OPPOSITES: Readonly<Record<Relation, Relation>> = {
  "=": "≠",
  "≠": "=",
  "<": "≥",
  "≥": "<",
  ">": "≤",
  "≤": ">",
  "∈": "∉",
  "∉": "∈",
};

class Deriver {
  readonly #grammar: Grammar;
  readonly #text: RuleText;

  constructor(grammar: Grammar) {
    this.#grammar = grammar;
    this.#text = new RuleText(new Layout(grammar));
  }

  divergence(rule: Rule): DerivedRule[] {
    const { premises, conclusion } = rule;
    return premises.flatMap((premise, place) =>
      premise.kind === "judgment"
        ? [
            {
              kind: "diverges" as const,
              name: divergenceName(rule, premise),
              judgment: conclusion.judgment,
              premises: [
                ...premises.slice(0, place).map(({ text }) => text),
                this.#text.condition(premise, "∞"),
              ],
              conclusion: this.#text.condition(conclusion, "∞"),
            },
          ]
        : [],
    );
  }

  /** One rule for each way in which this one can fail. */
  failures(rule: Rule): DerivedRule[] {
    const { premises, conclusion } = rule;
    const known = new Set(conclusion.inputs.flatMap(metasIn).map(({ name }) => name));
    const before = (place: number): string[] => premises.slice(0, place).map(({ text }) => text);
    const ways = premises.flatMap((premise, place) => {
      const own = this.#waysToFail(premise, known, rule).map((way) => [...before(place), ...way]);
      for (const { name } of flowOf(premise).matched.flatMap(metasIn)) known.add(name);
      return own;
    });
    const atTheEnd = this.#undefined(conclusion.outputs).map((way) => [...before(premises.length), way]);
    return [...ways, ...atTheEnd].map((way, number) => ({
      kind: "wrong",
      name: `${rule.name}-${WRONG}${number + 1}`,
      judgment: conclusion.judgment,
      premises: way,
      conclusion: `${this.#text.condition(conclusion, "✗")} by ${rule.name}`,
    }));
  }

  wrong(judgment: Judgment): DerivedRule {
    const goal = this.#text.condition(
      {
        kind: "judgment",
        judgment,
        inputs: judgment.inputs.map((slot) => metaOf(slot, slot.metavariable)),
        outputs: [],
      },
      "✗",
    );
    return {
      kind: "wrong",
      name: WRONG,
      judgment,
      premises: [`${goal} by each rule that matches it`],
      conclusion: goal,
    };
  }

  #waysToFail(premise: Premise, known: ReadonlySet<string>, rule: Rule): string[][] {
    const text = this.#text;
    const partial = this.#undefined(flowOf(premise).built).map((way) => [way]);
    if (premise.kind === "emit") return partial;
    if (premise.kind === "test")
      return [...partial, [text.condition({ ...premise, relation: OPPOSITES[premise.relation] })]];
    if (premise.kind === "judgment")
      return [...partial, [text.condition(premise, "✗")], ...this.#mismatch(premise, known, rule)];
    const { pattern, value } = premise;
    const certain =
      pattern.kind === "meta" &&
      !known.has(pattern.name) &&
      isWithin(headsOf(value, this.#grammar), pattern.sort.whole);
    return certain ? partial : [...partial, [this.#unlike(value, pattern, known)]];
  }

  #mismatch(premise: Instance, known: ReadonlySet<string>, { premises, conclusion }: Rule): string[][] {
    const { judgment, outputs } = premise;
    const taken = new Set(
      [conclusion, ...premises]
        .flatMap((each) => Object.values(flowOf(each)).flat().flatMap(metasIn))
        .map(({ name }) => name),
    );
    const fresh = judgment.outputs.map((slot) => {
      let name = slot.metavariable;
      while (taken.has(name)) name += "'";
      taken.add(name);
      return metaOf(slot, name);
    });
    const seen = new Set(known);
    return outputs.flatMap((pattern, place) => {
      const certain =
        pattern.kind === "meta" &&
        !seen.has(pattern.name) &&
        includes(pattern.sort, item(judgment.outputs, place).sort);
      const way = [
        this.#text.condition({ ...premise, outputs: [...outputs.slice(0, place), ...fresh.slice(place)] }),
        this.#unlike(item(fresh, place), pattern, seen),
      ];
      for (const { name } of metasIn(pattern)) seen.add(name);
      return certain ? [] : [way];
    });
  }

  #unlike(value: Expression, pattern: Expression, known: ReadonlySet<string>): string {
    const closed = metasIn(pattern).every(({ name }) => known.has(name));
    return `where ${this.#text.write(value)} ${closed ? "≠" : "does not match"} ${this.#text.write(pattern)}`;
  }

  /** The conditions under which a function in them has no value. */
  #undefined(expressions: readonly Expression[]): string[] {
    const write = (expression: Expression): string => this.#text.write(expression);
    return expressions.flatMap((expression) => {
      const inner = this.#undefined(partsOf(expression));
      if (expression.kind === "lookup")
        return [...inner, `where ${write(expression.key)} ∉ ${write(expression.map)}`];
      const ordered = expression.kind === "test" && /[<≤>≥]/.test(expression.relation);
      if (expression.kind !== "arithmetic" && !ordered) return inner;
      const loose = partsOf(expression).filter((part) => headsOf(part, this.#grammar).size > 1);
      const divides = expression.kind === "arithmetic" && /[/%]/.test(expression.operator);
      return [
        ...inner,
        ...loose.map((part) => `where ${write(part)} is no integer`),
        ...(divides ? [`where ${write(expression.right)} = 0`] : []),
      ];
    });
  }
}

const metaOf = ({ sort }: Slot, name: string): Expression => ({ kind: "meta", name, sort });

/**
 * The rules for divergence, and then those for going wrong. `G ✗ by R` says that the rule R fails on the goal G, and
 * G goes wrong if each rule that matches it does.
 */
export function derivedRules({ grammar, judgments }: Definition): DerivedRule[] {
  const deriver = new Deriver(grammar);
  return [
    ...judgments.flatMap(({ rules }) => rules.flatMap((rule) => deriver.divergence(rule))),
    ...judgments.flatMap((judgment) => [
      deriver.wrong(judgment),
      ...judgment.rules.flatMap((rule) => deriver.failures(rule)),
    ]),
  ];
}
