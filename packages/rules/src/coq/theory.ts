import type { Definition, Entry, Judgment, Rule } from "../model/definition.js";
import { arrangement, LABEL, type Slot, type Sort } from "../model/grammar.js";
import { sortOf } from "../model/sorting.js";
import { subjectOf } from "../model/subject.js";
import { type Ask, asksOf, type Clause, type Reading, readingOf } from "./clause.js";
import type { Code } from "./code.js";
import { Functions } from "./functions.js";
import { reachable } from "./groups.js";
import { Identifiers, identifier } from "./identifiers.js";
import { type Events, lower, typeOf } from "./lowering.js";
import { Types } from "./types.js";

/** What a judgment is called in Coq, and its rules. */
export interface Predicate {
  readonly judgment: Judgment;
  readonly name: string;
  readonly diverges: string;
  readonly goesWrong: string;
  /** Whether its last argument is a list of events. */
  readonly emits: boolean;
  readonly clauses: readonly Clause[];
}

export interface Constructor extends Reading {
  readonly name: string;
}

/** The usual name for a judgment, by the first of these that its form has. */
const KINDS: readonly (readonly [RegExp, string])[] = [
  [/[→⟶↦⟼⇝↝>]\s*[*⋆∗]|↠/, "steps"],
  [/[⇓⇒⟹↓]|=>/, "eval"],
  [/[→⟶↦⟼]|->/, "step"],
  [/<:/, "subtype"],
  [/(⊢|\|-).*:/, "has_type"],
];

function kindOf({ form }: Judgment): string {
  const terminals = form.parts.flatMap((part) => ("terminal" in part ? [part.terminal] : []));
  const words = terminals.filter((each) => /^\p{L}/u.test(each)).join("_");
  return words || (KINDS.find(([symbols]) => symbols.test(terminals.join(" ")))?.[1] ?? "holds");
}

export const askedBy = ({ rules }: Judgment): Judgment[] =>
  rules.flatMap(({ premises }) =>
    premises.flatMap((each) => (each.kind === "judgment" ? [each.judgment] : [])),
  );

/** A semantics or an analysis as a judgment with one rule, from a program to its result. */
function asJudgment(
  { program, grammar }: Definition,
  { name, instance, gives }: Entry,
  id: number,
): Judgment {
  const slot = (sort: Sort): Slot => ({
    metavariable: sort.name,
    sort,
    space: LABEL,
    binds: false,
    boundBy: [],
  });
  const rules: Rule[] = [];
  const judgment = {
    id,
    form: arrangement(`${name}: ${instance.text}`, []),
    inputs: [slot(program.sort)],
    outputs: gives.map((each) => slot(sortOf(each, grammar))),
    rules,
  };
  const conclusion = { ...instance, judgment, inputs: [program], outputs: gives };
  rules.push({ id: -1, name: `${name}-intro`, premises: [instance], conclusion });
  return judgment;
}

/** A definition in Coq's terms. The users' rules get their names first, so that they keep them if Coq allows. */
export class Theory {
  readonly definition: Definition;
  readonly names = new Identifiers();
  readonly types: Types;
  readonly functions: Functions;
  readonly events: Events;
  /** The judgment that stands for each semantics and analysis. */
  readonly entries: ReadonlyMap<Entry, Judgment>;
  readonly #predicates = new Map<Judgment, Predicate>();
  readonly #constructors = new Map<Rule | Ask, Constructor>();

  /** Throws `Refusal` for a definition that is beyond the export. */
  constructor(definition: Definition) {
    const { grammar, judgments, rules, semantics, analyses } = definition;
    const { names } = this;
    const isExact = ({ name }: Rule): number => Number(identifier(name) === name);
    const exactFirst = rules.toSorted((a, b) => isExact(b) - isExact(a));
    const ruleNames = new Map(exactFirst.map((rule) => [rule, names.take(rule.name)]));
    this.definition = definition;
    this.types = new Types(grammar, names);
    this.functions = new Functions(grammar, this.types, names);
    this.entries = new Map(
      [...semantics, ...analyses].map((entry, place) => [
        entry,
        asJudgment(definition, entry, judgments.length + place),
      ]),
    );
    const hints = new Map([...this.entries].map(([{ name }, judgment]) => [judgment, name]));
    for (const judgment of judgments) {
      const kind = kindOf(judgment);
      const shared =
        names.has(kind) || judgments.some((other) => other !== judgment && kindOf(other) === kind);
      const subject = judgment.inputs[subjectOf(judgment)];
      hints.set(judgment, subject && (shared || kind === "holds") ? `${kind}_${subject.sort.name}` : kind);
    }
    this.events = this.#eventsOf([...hints.keys()]);
    for (const judgment of [...judgments, ...this.entries.values()]) {
      const name = names.takeForType(hints.get(judgment) ?? "");
      const clauses = judgment.rules.map((rule) => lower(rule, this.functions, this.events));
      const [diverges, goesWrong] = [names.take(`${name}_diverges`), names.take(`${name}_goes_wrong`)];
      const emits = this.events.emitting.has(judgment);
      this.#predicates.set(judgment, { judgment, name, diverges, goesWrong, emits, clauses });
      for (const clause of clauses)
        this.#name(clause, ruleNames.get(clause.rule) ?? names.take(clause.rule.name));
    }
  }

  get traceType(): Code {
    return ["list", this.events.type?.code ?? ""];
  }

  predicate(judgment: Judgment): Predicate {
    const found = this.#predicates.get(judgment);
    if (!found) throw new RangeError(`${judgment.form.text} is a judgment of another definition`);
    return found;
  }

  /** That of a rule, or with `ask` that for the divergence of one of its premises. */
  constructorOf(clause: Clause, ask?: Ask): Constructor {
    const found = this.#constructors.get(ask ?? clause.rule);
    if (!found) throw new RangeError(`${clause.rule.name} is a rule of another definition`);
    return found;
  }

  #name(clause: Clause, name: string): void {
    this.#constructors.set(clause.rule, { ...readingOf(clause), name });
    for (const [place, ask] of asksOf(clause).entries()) {
      const derived = this.names.take(`${name.replace(/_$/, "")}_inf${place + 1}`);
      this.#constructors.set(ask, { ...readingOf(clause, ask), name: derived });
    }
  }

  #eventsOf(judgments: readonly Judgment[]): Events {
    const emitted = ({ rules }: Judgment) =>
      rules.flatMap(({ premises }) => premises.flatMap((each) => (each.kind === "emit" ? [each.value] : [])));
    const types = judgments.flatMap(emitted).map((value) => typeOf(this.functions, value));
    const emits = (judgment: Judgment): boolean =>
      [...reachable([judgment], askedBy)].some((each) => emitted(each).length > 0);
    return {
      type: types.length > 0 ? this.types.common(types, "event") : undefined,
      emitting: new Set(judgments.filter(emits)),
    };
  }
}
