import type { Source } from "@coeval/core";
import type { Definition, Rule } from "../model/definition.js";
import type { Expression, Meta } from "../model/expression.js";
import type { Shape } from "../model/grammar.js";
import { item } from "../terms/term.js";
import { normalWord } from "../text/characters.js";
import { Problem, quoted } from "../text/problem.js";
import { type Declarations, declarationsOf } from "./declarations.js";
import { draft } from "./draft.js";
import { type GrammarSoFar, grammarOf, limit, terminalsOf } from "./grammar.js";
import { Inferences } from "./inferences.js";
import { type JudgmentSoFar, judgmentsOf } from "./judgments.js";
import { LIMITS } from "./limits.js";
import { emptySorts, findMembers } from "./members.js";
import { type Inference, paragraphsOf, type Span, singleSpaced } from "./paragraphs.js";
import { Phrases } from "./phrases.js";
import { DefinitionError, Problems } from "./problems.js";
import { alternativesOf, annotated } from "./words.js";

/** A test beside the dashes, where papers put it. */
const SIDE_CONDITION = /(?:(?<=^|[\s([])where\s|(?<=\s{3}|\t)\S).{0,200}?(?:[=≠≤≥∈∉]|\s[<>]\s)/u;

/** Reports each name that an earlier one has. */
function distinct(names: readonly Span[], what: string, problems: Problems): void {
  const seen = new Set<string>();
  for (const { text, at } of names) {
    if (seen.has(singleSpaced(text))) problems.add(`${what} ${quoted(text)} is used twice; rename one`, at);
    seen.add(singleSpaced(text));
  }
}

function shapeOf(pattern: Expression, at: number): Shape {
  if (pattern.kind === "meta" || pattern.kind === "literal") return pattern;
  if (pattern.kind === "node") return { ...pattern, args: pattern.args.map((arg) => shapeOf(arg, at)) };
  throw new Problem(
    "an alternative of a subset is a pattern; write a metavariable in place of the map or the function",
    at,
  );
}

function readSubsets(known: GrammarSoFar, phrases: Phrases, reader: Inferences, problems: Problems): void {
  const before = problems.found.length;
  for (const [sort, declaration] of known.declared) {
    if (sort.kind !== "subset" || declaration.kind !== "subset") continue;
    const spans = problems.each(declaration.lines, (line) => alternativesOf(annotated(line, []).body)).flat();
    limit("productions", spans);
    draft(sort).alternatives = problems.each(spans, (span) =>
      shapeOf(
        reader.excusing(() => phrases.pattern(span, sort.of)),
        span.at,
      ),
    );
  }
  findMembers(known.grammar.sorts);
  if (problems.found.length > before || known.incomplete) return;
  for (const sort of emptySorts(known.grammar.sorts)) {
    const names = known.declared.get(sort)?.names;
    if (names)
      problems.add(
        `the sort ${sort.name} has no terms; add an alternative that does not need one already`,
        item(names, 0).at,
      );
  }
}

function checkAliases(
  { aliases }: Declarations,
  known: GrammarSoFar,
  judgments: readonly JudgmentSoFar[],
  problems: Problems,
): void {
  const forms = [...known.grammar.productions, ...judgments.map(({ form }) => form)];
  const terminals = new Set([
    ...forms.flatMap(terminalsOf),
    "true",
    "false",
    "↦",
    "∅",
    ":=",
    "≠",
    "≤",
    "≥",
    "∈",
    "∉",
  ]);
  distinct(
    aliases.map(({ spelling }) => spelling),
    "the alias",
    problems,
  );
  for (const { terminal } of aliases.filter(({ terminal }) => !terminals.has(terminal.text)))
    problems.add(
      `no production or judgment has the terminal ${quoted(terminal.text)}; write \`alias NEW for OLD\``,
      terminal.at,
    );
}

function programOf({ program }: Declarations, { metavariables }: GrammarSoFar): Meta {
  const [declared, again] = program;
  if (!declared) throw new Problem("nothing says what a program is; add a line such as `program e`", 0);
  if (again) throw new Problem("`program` is declared twice; remove one", again.at);
  const name = normalWord(declared.text);
  return { kind: "meta", name, sort: metavariables.require({ ...declared, text: name }) };
}

function readRules(
  inferences: readonly Inference[],
  judgments: readonly JudgmentSoFar[],
  reader: Inferences,
  problems: Problems,
): Rule[] {
  limit(
    "rules",
    inferences.map(({ name }) => name),
  );
  const rules: Rule[] = [];
  const names: Span[] = [];
  problems.each(inferences, (inference) => {
    const rule = reader.rule(inference, rules.length);
    if (/[∞✗\p{C}]/u.test(rule.name))
      problems.add(
        "∞ and ✗ mark the names of derived rules, and a control character marks nothing; rename this rule",
        inference.name.at,
      );
    const condition = inference.name.text.search(SIDE_CONDITION);
    if (condition >= 0)
      problems.add(
        "all that follows the dashes is the rule's name; move this condition above them, as a premise that starts with `where`",
        inference.name.at + condition,
      );
    rules.push(rule);
    names.push({ text: rule.name, at: inference.name.at });
    item(judgments, rule.conclusion.judgment.id).rules.push(rule);
  });
  distinct(names, "the rule's name", problems);
  return rules;
}

function requireRules(judgments: readonly JudgmentSoFar[], problems: Problems): void {
  for (const { form, at } of judgments.filter(({ rules }) => rules.length === 0))
    problems.add(
      `the judgment ${quoted(form.text)} has no rules; write one that concludes it, or remove it`,
      at,
    );
}

function definitionOf(source: Source, problems: Problems): Definition | undefined {
  if (source.text.length > LIMITS.characters)
    throw new Problem(`a definition may have at most ${LIMITS.characters} characters`, 0);
  const { declarations: lines, inferences } = paragraphsOf(source.text, problems);
  const intact = problems.found.length === 0;
  const declarations = declarationsOf(lines, problems);
  const known = grammarOf(declarations, problems);
  limit("judgments", declarations.judgments);
  const judgments = judgmentsOf(declarations.judgments, known, problems);
  const excused = known.incomplete || judgments.length < declarations.judgments.length;
  if (!excused) checkAliases(declarations, known, judgments, problems);
  const phrases = new Phrases(known, judgments);
  const reader = new Inferences(phrases, problems, source.text, excused);
  readSubsets(known, phrases, reader, problems);
  const rules = readRules(
    inferences.filter(({ law }) => !law),
    judgments,
    reader,
    problems,
  );
  const stated = inferences.flatMap((inference) =>
    inference.law ? [{ inference, name: inference.law }] : [],
  );
  limit(
    "rules",
    stated.map(({ name }) => name),
  );
  // A rule that was lost to a fault may be the one that a judgment lacks.
  if (intact && rules.length + stated.length === inferences.length) requireRules(judgments, problems);
  const laws = problems.each(stated, ({ inference, name }) => reader.law(inference, name));
  distinct(
    stated.map(({ name }) => name),
    "the law's name",
    problems,
  );
  const entries = [...declarations.semantics, ...declarations.analysis];
  limit(
    "judgments",
    entries.map(({ name }) => name),
  );
  distinct(
    entries.map(({ name }) => name),
    "the name",
    problems,
  );
  if (entries.length === 0 && problems.found.length === 0)
    problems.add("nothing says how to run a program; add a line such as `semantics big-step: e ⇓ v`", 0);
  const [named, again] = declarations.language;
  if (again) problems.add("`language` is declared twice; remove one", again.at);
  if (named && /[,\p{C}]/u.test(named.text))
    problems.add("a language's name has no commas or control characters", named.at);
  const program = problems.attempt(() => programOf(declarations, known));
  if (!program) return undefined;
  const [semantics = [], analyses = []] = [declarations.semantics, declarations.analysis].map((each) =>
    problems.each(each, (entry) => reader.entry(entry, program)),
  );
  const name = named?.text ?? "unnamed";
  return { name, source, grammar: known.grammar, judgments, rules, laws, program, semantics, analyses };
}

/** Reads the text of a `.rules` file. Throws `DefinitionError`, with all the faults that it can find. */
export function readDefinition(source: Source): Definition {
  const problems = new Problems();
  const definition = problems.attempt(() => definitionOf(source, problems));
  if (definition && problems.found.length === 0) return definition;
  throw new DefinitionError(source, problems.found);
}
