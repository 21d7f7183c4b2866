import { flowOf } from "../definition/modes.js";
import type { Premise, Rule } from "../model/definition.js";
import { type Expression, isFunction, keyOf, type Meta, metasIn, partsOf } from "../model/expression.js";
import type { Production } from "../model/grammar.js";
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
  /** At the root of its subject. */
  readonly production: Production | undefined;
  /** Whether its conclusion updates a map, or looks a key up in one. */
  readonly writes: boolean;
  readonly reads: boolean;
  /** Whether its subject comes round again, in a premise or in what it gives. */
  readonly loops: boolean;
  /** Whether it goes into the scope of a name that its subject binds. */
  readonly binds: boolean;
  /** The parts of its subject that its premises are about, and that could be names. */
  readonly uses: readonly Meta[];
  /** Whether its subject can be of any size, since it has parts of its own kind. */
  readonly nests: boolean;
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

const holds = (whole: Expression, part: Expression): boolean =>
  keyOf(whole) === keyOf(part) || partsOf(whole).some((each) => holds(each, part));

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
  const isValue = premises.length === 0;
  const late = conclusion.outputs.flatMap(functionsIn);
  const early = built.flatMap(functionsIn);
  return {
    functions: [...early, ...late],
    concluding: early.length,
    skipped: namesIn(subject ? [subject] : []).filter((name) => !used.has(name)),
    goals,
    emits: premises.some(({ kind }) => kind === "emit"),
    plain,
    production: subject?.kind === "node" ? subject.production : undefined,
    loops:
      subject?.kind === "node" &&
      subject.args.length > 0 &&
      !isValue &&
      [...built, ...conclusion.outputs].some((each) => holds(each, subject)),
    binds:
      subject?.kind === "node" && goals.length > 0 && subject.production.slots.some((slot) => slot.binds),
    nests:
      subject?.kind === "node"
        ? goals.length > 0 && metasIn(subject).some(({ sort }) => forms.within(sort).has(subject.production))
        : goals.length > 0 && plain === "other",
    writes: late.some(({ kind }) => kind === "update"),
    reads: late.some(({ kind }) => kind === "lookup"),
    uses: premises.flatMap((premise) => {
      const about = premise.kind === "judgment" ? premise.inputs[subjectOf(premise.judgment)] : undefined;
      const isPart = about?.kind === "meta" && subject?.kind === "node" && given.has(about.name);
      return isPart && about.sort.heads.has("name") && about.sort.kind !== "name" ? [about] : [];
    }),
    needs:
      plain === "name" || !subject ? 1 : Math.max(least(subject), plain ? Math.min(2, 1 + goals.length) : 1),
    leading: aside.filter(({ follows }) => follows).map(({ premise }) => premise),
    trailing: aside
      .filter(({ premise, follows }) => !follows && premise.outputs.length === 0)
      .map(({ premise }) => premise),
  };
}
