import { flowOf } from "../definition/modes.js";
import type { Premise, Rule } from "../model/definition.js";
import { type Expression, isFunction, metasIn, partsOf } from "../model/expression.js";
import { subjectOf } from "../model/subject.js";
import { item } from "../terms/term.js";
import type { Forms } from "./forms.js";

/** What the generator asks of a rule again and again. */
export interface Outline {
  /** Those of its conclusion's outputs come last, from `concluding` on. */
  readonly functions: readonly Expression[];
  readonly concluding: number;
  /** The metavariables of its subject that it never looks at. */
  readonly skipped: readonly string[];
  /** The places of the premises that are judgments. */
  readonly goals: readonly number[];
  readonly emits: boolean;
  /** What its subject is, if that is a metavariable. */
  readonly plain: "name" | "other" | undefined;
  /** The size of the smallest subject for which it is worth choosing. */
  readonly needs: number;
  /**
   * Premises that are about something other than the subject's kind of term, such as a type. Those that test what
   * an earlier premise gave can say what it should give. Those that give nothing can wait until more is known.
   */
  readonly leading: readonly Premise[];
  readonly trailing: readonly Premise[];
}

const functionsIn = (expression: Expression): Expression[] => [
  ...(isFunction(expression) ? [expression] : []),
  ...partsOf(expression).flatMap(functionsIn),
];

const namesIn = (expressions: readonly Expression[]): string[] =>
  expressions.flatMap(metasIn).map(({ name }) => name);

export function outlineOf({ premises, conclusion }: Rule, forms: Forms): Outline {
  const built = premises.flatMap((premise) => (premise.kind === "test" ? [premise] : flowOf(premise).built));
  const used = new Set(namesIn([...built, ...conclusion.outputs]));
  const subject = conclusion.inputs[subjectOf(conclusion.judgment)];
  const least = (pattern: Expression): number => {
    if (pattern.kind !== "node") return pattern.kind === "meta" ? forms.least(pattern.sort) : 1;
    return pattern.args.reduce((sum, arg) => sum + least(arg), 1);
  };
  const goals = [...premises.keys()].filter((place) => premises[place]?.kind === "judgment");
  const plain = subject?.kind !== "meta" ? undefined : subject.sort.kind === "name" ? "name" : "other";
  const own = conclusion.judgment.inputs[subjectOf(conclusion.judgment)]?.sort.heads;
  const given = new Set(namesIn(conclusion.inputs));
  const aside = premises.flatMap((premise) => {
    if (premise.kind !== "judgment" || premise.inputs.length === 0 || premise.inputs.some(isFunction))
      return [];
    const { sort } = item(premise.judgment.inputs, subjectOf(premise.judgment));
    if ([...forms.within(sort)].some((production) => own?.has(production))) return [];
    return [{ premise, follows: namesIn(premise.inputs).some((name) => !given.has(name)) }];
  });
  const early = built.flatMap(functionsIn);
  return {
    functions: [...early, ...conclusion.outputs.flatMap(functionsIn)],
    concluding: early.length,
    skipped: namesIn(subject ? [subject] : []).filter((name) => !used.has(name)),
    goals,
    emits: premises.some(({ kind }) => kind === "emit"),
    plain,
    needs:
      plain === "name" || !subject ? 1 : Math.max(least(subject), plain ? Math.min(2, 1 + goals.length) : 1),
    leading: aside.filter(({ follows }) => follows).map(({ premise }) => premise),
    trailing: aside
      .filter(({ premise, follows }) => !follows && premise.outputs.length === 0)
      .map(({ premise }) => premise),
  };
}
