import type { Judgment } from "../model/definition.js";
import type { Slot } from "../model/grammar.js";
import { type Ask, asksOf, type Reading, traceOf } from "./clause.js";
import { atom, bare, type Code, call, filled, infix, type Valuation, type Variable } from "./code.js";
import { inGroups, reachable } from "./groups.js";
import { Identifiers, identifier } from "./identifiers.js";
import { BINDING, MAPS, PRELUDE } from "./library/prelude.js";
import { comment, inComment } from "./quoting.js";
import { askedBy, type Constructor, type Predicate, type Theory } from "./theory.js";

const codesOf = (patterns: readonly { readonly code: Code }[]): Code[] => patterns.map(({ code }) => code);

/** Gives each variable of a constructor an identifier. The user's metavariables choose first. */
function localNames({ variables, aliases }: Reading, outer: Identifiers): Valuation {
  const locals = new Identifiers(outer);
  const names = new Map<Variable, Code>(aliases);
  for (const variable of variables)
    if (variable.key === variable.hint) names.set(variable, locals.take(variable.hint));
  for (const variable of variables.filter((each) => !names.has(each))) {
    let number = variable.type ? 0 : 1;
    const candidate = (): string => `${variable.hint}${number || ""}`;
    while (locals.has(identifier(candidate()))) number++;
    names.set(variable, locals.take(candidate()));
  }
  return (variable) => names.get(variable) ?? "_";
}

class Writer {
  readonly #theory: Theory;
  readonly #trace: Code;

  constructor(theory: Theory) {
    this.#theory = theory;
    this.#trace = theory.traceType;
  }

  /** Judgments that refer to each other: when they hold, diverge and go wrong. */
  group(judgments: readonly Judgment[]): string[] {
    const theory = this.#theory;
    const predicates = judgments.map((judgment) => theory.predicate(judgment));
    const together = (keyword: string, parts: readonly (readonly [string, string])[]): string =>
      `${parts.map(([about, text], place) => `${about}\n${place > 0 ? "with" : keyword} ${text}`).join("\n\n")}.`;
    const inductive = predicates.map(({ judgment, name, emits, clauses }): [string, string] => [
      `(** ${inComment(judgment.form.text)} *)`,
      this.#declaration(
        name,
        [...this.#typesOf([...judgment.inputs, ...judgment.outputs]), ...(emits ? [this.#trace] : [])],
        clauses.map((clause) => theory.constructorOf(clause)),
      ),
    ]);
    const coinductive = predicates.map(({ judgment, name, diverges, clauses }): [string, string] => [
      `(** A goal of [${name}] diverges. *)`,
      this.#declaration(
        diverges,
        this.#typesOf(judgment.inputs),
        clauses.flatMap((clause) => asksOf(clause).map((ask) => theory.constructorOf(clause, ask))),
      ),
    ]);
    return [
      together("Inductive", inductive),
      together("CoInductive", coinductive),
      ...predicates.map((predicate) => this.#goingWrong(predicate)),
    ];
  }

  #typesOf(slots: readonly Slot[]): Code[] {
    return slots.map(({ sort }) => this.#theory.types.of(sort).code);
  }

  #declaration(name: string, types: readonly Code[], constructors: readonly Constructor[]): string {
    const head = `${name} : ${[...types, "Prop"].map((type) => bare(type)).join(" -> ")} :=`;
    return [head, ...constructors.map((each) => this.#rule(each))].join("\n");
  }

  #rule(reading: Constructor): string {
    const theory = this.#theory;
    const { name, clause, ask, variables, premises } = reading;
    const valuation = localNames(reading, theory.names);
    const own = theory.predicate(clause.judgment);
    const claims = premises.map((step): Code => {
      if (step.kind === "need") return step.claim;
      if (step.kind === "ask") return this.#asked(step, step === ask);
      const { value, pattern, partial } = step;
      return partial ? infix(value, "=", ["Some", pattern.code]) : infix(pattern.code, "=", value);
    });
    const conclusion = ask
      ? call(own.diverges, ...codesOf(clause.inputs))
      : call(own.name, ...codesOf(clause.inputs), ...clause.outputs, ...(own.emits ? [traceOf(clause)] : []));
    const binders: { names: string[]; type: string }[] = [];
    for (const variable of variables) {
      const type = bare(variable.type?.code ?? this.#trace);
      if (binders.at(-1)?.type !== type) binders.push({ names: [], type });
      binders.at(-1)?.names.push(atom(variable, valuation));
    }
    const quantifier = binders.map(({ names, type }) => `(${names.join(" ")} : ${type})`).join(" ");
    const renamed = !ask && name.replaceAll("_", "-") !== clause.rule.name.replaceAll("_", "-");
    return [
      ...(renamed ? [`  ${comment(clause.rule.name)}`] : []),
      `  | ${name} :${quantifier && ` forall ${quantifier},`}`,
      ...(claims.length > 0
        ? [
            filled(
              claims.map((claim) => `${bare(claim, valuation)} ->`),
              "      ",
            ),
          ]
        : []),
      `      ${bare(conclusion, valuation)}`,
    ].join("\n");
  }

  #asked({ premise, inputs, outputs, trace }: Ask, diverging: boolean): Code {
    const { name, diverges } = this.#theory.predicate(premise.judgment);
    return diverging
      ? call(diverges, ...inputs)
      : call(name, ...inputs, ...codesOf(outputs), ...(trace ? [trace] : []));
  }

  #goingWrong({ judgment, name, diverges, goesWrong, emits }: Predicate): string {
    const locals = new Identifiers(this.#theory.names);
    const named = (slots: readonly Slot[]): string[] =>
      slots.map(({ metavariable }) => locals.take(metavariable));
    const inputs = named(judgment.inputs);
    const outputs = [...named(judgment.outputs), ...(emits ? [locals.take("tr")] : [])];
    const parameters = this.#typesOf(judgment.inputs).map(
      (type, place) => ` (${inputs[place]} : ${bare(type)})`,
    );
    const never = `~ ${bare(call(name, ...inputs, ...outputs))}`;
    return [
      `(** A goal of [${name}] goes wrong: it has no result, and does not diverge. *)`,
      `Definition ${goesWrong}${parameters.join("")} : Prop :=`,
      `  ${outputs.length > 0 ? `(forall ${outputs.join(" ")}, ${never})` : never} /\\ ~ ${bare(call(diverges, ...inputs))}.`,
    ].join("\n");
  }
}

/** The paragraphs that define the syntax, and these judgments with all that they refer to. `library` comes before them. */
export function writeTheory(
  theory: Theory,
  wanted: readonly Judgment[],
  library: Iterable<string> = [],
): string[] {
  const { types, functions, entries, definition } = theory;
  const needed = reachable(wanted, askedBy);
  const writer = new Writer(theory);
  const section = (title: string, paragraphs: readonly string[]): string[] =>
    paragraphs.length > 0 ? [`(** * ${title} *)`, ...paragraphs] : [];
  const groups = (judgments: readonly Judgment[]): string[] =>
    inGroups(
      judgments.filter((each) => needed.has(each)),
      askedBy,
    ).flatMap((group) => writer.group(group));
  const operations = functions.declarations();
  return [
    PRELUDE,
    ...(definition.grammar.sorts.some(({ kind }) => kind === "map") ? [MAPS] : []),
    ...(operations.some((text) => text.includes("Bind.")) ? [BINDING] : []),
    ...library,
    ...section("Syntax", [...types.declarations(), ...operations]),
    ...section(
      `Judgments\n\n    Inputs come first, then outputs${theory.events.type ? ", and then the events if there can be any" : ""}.\n    A rule whose name ends in inf2 says that the second judgment among a rule's premises diverges.`,
      groups(definition.judgments),
    ),
    ...section("Programs", groups([...entries.values()])),
  ];
}
