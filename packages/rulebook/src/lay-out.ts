import { type Definition, derivedRules, type LawStatement, type Rule } from "@coeval/rules";
import type { Rulebook, Section, ShownRule } from "./book.js";
import { type Spelling, splitter } from "./pieces.js";
import { sortsOf, written } from "./sorts.js";

const textsOf = (lines: readonly { readonly text: string }[]): string[] => lines.map(({ text }) => text);

const given = ({ name, premises, conclusion }: Rule): ShownRule => ({
  kind: "given",
  name,
  premises: textsOf(premises),
  conclusion: conclusion.text,
  coinductive: false,
});

const law = ({ name, premises, claims }: LawStatement): ShownRule => ({
  kind: "law",
  name,
  premises: textsOf(premises),
  conclusion: textsOf(claims).join("   or   "),
  coinductive: false,
});

function derivedSections(definition: Definition): Section[] {
  const all = derivedRules(definition);
  return (["diverges", "wrong"] as const).flatMap((kind) =>
    definition.judgments.map((judgment) => ({
      kind,
      form: written(judgment.form),
      rules: all
        .filter((rule) => rule.kind === kind && rule.judgment === judgment)
        .map(({ name, premises, conclusion }) => ({
          kind,
          name,
          premises,
          conclusion,
          coinductive: kind === "diverges",
        })),
    })),
  );
}

function spellingOf({ grammar, judgments }: Definition): Spelling {
  const parts = [...grammar.productions, ...judgments.map(({ form }) => form)].flatMap(({ parts }) => parts);
  return {
    metavariables: new Set(grammar.sorts.flatMap(({ metavariables }) => metavariables)),
    terminals: new Set(parts.flatMap((part) => ("terminal" in part ? [part.terminal] : []))),
    aliases: grammar.aliases,
    binders: new Set(
      grammar.productions.flatMap(({ parts: [first], slots }) =>
        first && "terminal" in first && slots.some(({ binds }) => binds) ? [first.terminal] : [],
      ),
    ),
  };
}

/** Lays a definition out for a reader. `derived` adds the rules for divergence and for going wrong. */
export function rulebookOf(
  definition: Definition,
  { derived = false }: { readonly derived?: boolean } = {},
): Rulebook {
  const { name, grammar, program, semantics, analyses, judgments, laws } = definition;
  const sections: Section[] = [
    ...judgments.map(({ form, rules }) => ({
      kind: "given" as const,
      form: written(form),
      rules: rules.map(given),
    })),
    { kind: "law", rules: laws.map(law) },
    ...(derived ? derivedSections(definition) : []),
  ];
  return {
    name,
    sorts: sortsOf(grammar),
    program: program.name,
    entries: [
      ...semantics.map(({ name, instance }) => ({ kind: "semantics" as const, name, goal: instance.text })),
      ...analyses.map(({ name, instance }) => ({ kind: "analysis" as const, name, goal: instance.text })),
    ],
    sections: sections.filter(({ rules }) => rules.length > 0),
    pieces: splitter(spellingOf(definition)),
  };
}
