import type { Claim, Condition, Instance, Premise, Written } from "../model/definition.js";
import { type Expression, type Meta, matchedIn, metasIn } from "../model/expression.js";
import { Problem, quoted } from "../text/problem.js";
import type { Span } from "./paragraphs.js";

/** What a premise builds, and then what it matches. */
export function flowOf(condition: Condition): {
  built: readonly Expression[];
  matched: readonly Expression[];
} {
  switch (condition.kind) {
    case "judgment":
      return { built: condition.inputs, matched: condition.outputs };
    case "match":
      return { built: [condition.value], matched: [condition.pattern] };
    case "test":
      return { built: [condition.left, condition.right], matched: [] };
    case "emit":
      return { built: [condition.value], matched: [] };
  }
}

/** The metavariables that have values so far. `missing` hears of each that is needed without one. */
class Known {
  readonly #names: Set<string>;
  readonly #missing: (meta: Meta, matching: boolean, place: Written) => void;

  constructor(names: Iterable<string>, missing: (meta: Meta, matching: boolean, place: Written) => void) {
    this.#names = new Set(names);
    this.#missing = missing;
  }

  build(expressions: readonly Expression[], place: Written, matching = false): void {
    for (const meta of expressions.flatMap(metasIn)) {
      if (!this.#names.has(meta.name)) this.#missing(meta, matching, place);
      this.#names.add(meta.name);
    }
  }

  match(patterns: readonly Expression[], place: Written): void {
    for (const { name } of patterns.flatMap(matchedIn)) this.#names.add(name);
    this.build(patterns, place, true);
  }

  run(premise: Premise): void {
    const { built, matched } = flowOf(premise);
    this.build(built, premise);
    this.match(matched, premise);
  }
}

/** The offset of a metavariable in a stretch of the file. */
export function offsetOf(name: string, { at }: Span, text: string): number {
  const word = new RegExp(
    `(?<![\\p{L}\\p{N}_'](?<![λΛ]))${name.replace(/'/g, "['’′]")}(?![\\p{L}\\p{N}_'’′])`,
    "u",
  );
  return at + Math.max(0, text.slice(at, at + 4000).search(word));
}

function remedy(name: string, place: Written, premises: readonly Premise[]): string {
  const gives = (premise: Premise): boolean =>
    flowOf(premise)
      .matched.flatMap(matchedIn)
      .some((meta) => meta.name === name);
  const later = premises.find(gives);
  const own = premises.find((premise) => premise === place);
  if (later && later !== own)
    return `Premises run from first to last, so put ${quoted(later.text)} before this one.`;
  if (own?.kind === "match" && own.value.kind === "meta")
    return "A `where` builds its right side and matches its left, so swap the two sides.";
  return own
    ? "Match it in the conclusion's inputs or in an earlier premise, or mark this place as an output with @gives."
    : "Match it in the conclusion's inputs or in a premise, or work it out in a `where`.";
}

/** The metavariables that a rule needs before anything gives them a value. */
export function modeProblems(
  premises: readonly Premise[],
  conclusion: Instance & Written,
  text: string,
): Problem[] {
  const problems: Problem[] = [];
  const known = new Known([], ({ name }, matching, place) => {
    const message = matching
      ? `${quoted(name)} has no value yet, and a function cannot be matched to find one\n  Match a new metavariable here, and compare it in a \`where\` once ${name} is known.`
      : `${quoted(name)} has no value yet\n  ${remedy(name, place, premises)}`;
    problems.push(new Problem(message, offsetOf(name, place, text)));
  });
  known.match(conclusion.inputs, conclusion);
  for (const premise of premises) known.run(premise);
  known.build(conclusion.outputs, conclusion);
  return problems;
}

/** What a law ranges over. */
export function inputsOf(premises: readonly Premise[], claims: readonly Claim[]): Meta[] {
  const inputs = new Map<string, Meta>();
  for (const claim of claims) {
    const known = new Known(inputs.keys(), (meta) => inputs.set(meta.name, meta));
    for (const premise of premises) known.run(premise);
    known.run(claim.kind === "diverges" ? { ...claim, ...claim.instance, outputs: [] } : claim);
  }
  return [...inputs.values()];
}

/** The first metavariable that an instance needs, given only `program`. */
export function unknownIn(instance: Instance & Written, program: string): Meta | undefined {
  const missing: Meta[] = [];
  new Known([program], (meta) => missing.push(meta)).run(instance);
  return missing[0];
}
