import { flowOf } from "../definition/modes.js";
import type { Certificate, Pattern } from "../invariant/certificate.js";
import { checkCertificate } from "../invariant/checker/check.js";
import { asInteger, asMap, asNode, isGround, isHole, type Symbolic } from "../invariant/symbolic.js";
import type { Tree } from "../invariant/tree.js";
import type { Judgment } from "../model/definition.js";
import { type Expression, partsOf } from "../model/expression.js";
import { item } from "../terms/term.js";
import { Casts } from "./casts.js";
import { bare, call } from "./code.js";
import { inGroups, reachable } from "./groups.js";
import { SYMBOLIC } from "./library/symbolic.js";
import { RunWriter, type Stated } from "./open-run.js";
import { claimOf, OpenSteps, type Shared } from "./open-steps.js";
import { beyond, type OpenTerms } from "./open-terms.js";
import { quantified, Ranges } from "./ranges.js";
import type { Script } from "./script.js";
import { askedBy } from "./theory.js";
import { writeFreeVariables, writeUntouched } from "./untouched.js";

const EXCLUDED_MIDDLE = `(* The proof has one axiom, excluded middle: an inner loop or call either gives a result or does not. *)
From Coq Require Classical_Prop.`;

const hasSubstitution = (expression: Expression): boolean =>
  expression.kind === "substitute" || partsOf(expression).some(hasSubstitution);

const substitutes = (root: Judgment): boolean =>
  [...reachable([root], askedBy)]
    .flatMap(({ rules }) => rules.flatMap(({ premises, conclusion }) => [...premises, conclusion]))
    .some((each) => Object.values(flowOf(each)).flat().some(hasSubstitution));

/** The patterns on which a run rests. */
const usedIn = (root: Tree): number[] =>
  [...reachable([root], (tree) => ("branches" in tree ? tree.branches.map(({ next }) => next) : []))].flatMap(
    (tree) => (tree.kind === "use" ? [tree.pattern] : []),
  );

/** A hole that a map gives to a name is called by that name. */
function hintsFor(terms: readonly Symbolic[]): Map<number, string> {
  const hints = new Map<number, string>();
  const inside = (term: Symbolic): readonly Symbolic[] =>
    isGround(term) ? [] : (asNode(term)?.args ?? asMap(term)?.entries.flat() ?? []);
  for (const term of reachable(terms, inside)) {
    for (const [key, value] of isGround(term) ? [] : (asMap(term)?.entries ?? [])) {
      const sum = asInteger(value);
      const id = isHole(value) ? value.id : sum?.holes.find((hole) => sum.key === `${hole}:1`);
      if (typeof key === "string" && id !== undefined && !hints.has(id)) hints.set(id, `${key}'`);
    }
  }
  return hints;
}

/** Writes what a pattern claims. A summary gets a definition for "it gives one of its results". */
function state(script: Script, ranges: Ranges, { pattern, returns }: Stated, terms: OpenTerms): string {
  const { judgment, holes, results } = pattern;
  const goal = { judgment, inputs: pattern.terms };
  const { binders, claims } = ranges.supposition(pattern, terms);
  if (!returns) return quantified({ binders, claims }, claimOf(script, terms, goal));
  const trace = script.numbered("tr");
  const alternatives = results.map((result) => {
    const own = ranges.supposition(result, terms, holes.length);
    const all = [...(script.theory.predicate(judgment).emits ? [trace] : []), ...own.binders];
    const body = [...own.claims, claimOf(script, terms, goal, { outputs: result.terms, trace })].join(
      " /\\ ",
    );
    return `(${all.length > 0 ? `exists ${all.join(" ")}, ` : ""}${body})`;
  });
  script.add(
    `Definition ${[returns, ...binders].join(" ")} : Prop :=\n  ${alternatives.join(" \\/\n  ")}.`,
    "",
  );
  const never = `~ ${bare(call(returns, ...holes.map((_, id) => terms.holes.nameOf(id))))}`;
  return quantified({ binders, claims: [...claims, never] }, claimOf(script, terms, goal));
}

/**
 * Each pattern is a lemma by coinduction, whose proof follows the checker's symbolic run. Returns the proof that the
 * program diverges under `entry`, which is the judgment that stands for the certificate's semantics.
 */
export function byInvariant(script: Script, certificate: Certificate, entry: Judgment): string {
  const { theory, meter, library } = script;
  const checked = checkCertificate(theory.definition, certificate, meter, { records: true });
  const forest = checked.rejection ? undefined : checked.forest;
  if (!forest) throw beyond("the checker rejects it");
  library.add(SYMBOLIC);
  const ranges = new Ranges(script, certificate.families, substitutes(entry));
  let hasOpenSubstitutions = false;
  const shared: Shared = {
    script,
    casts: new Casts(script),
    lemmas: new Map(),
    isClosed: (hole) => ranges.isClosed(hole),
    substitutesInHoles() {
      if (!hasOpenSubstitutions) writeUntouched(script);
      hasOpenSubstitutions = true;
    },
  };
  const treeOf = (place: number): Tree => forest.patterns[place] ?? forest.start;
  const uses = certificate.patterns.map((_, place) => (forest.patterns[place] ? usedIn(treeOf(place)) : []));
  const needs = (place: number): number[] => item(uses, place);
  const stated = certificate.patterns.map((pattern, place): Stated => {
    const name = script.names.take(`${pattern.results.length > 0 ? "summary" : "invariant"}${place + 1}`);
    return {
      pattern,
      name,
      returns: pattern.results.length > 0 ? script.names.take(`${name}_returns`) : undefined,
    };
  });
  script.add(...ranges.declarations());
  // The claims about holes may need functions that no rule does, and the tactics must know of those.
  for (const { holes } of certificate.patterns.flatMap((each) => [each, ...each.results]))
    for (const range of holes) ranges.claims(range, "_");
  writeFreeVariables(script);
  for (const group of inGroups([...reachable(usedIn(forest.start), needs)], needs)) {
    const parts = group.map((place) => {
      const own = item(stated, place);
      const terms = ranges.writer(hintsFor(own.pattern.terms));
      if (own.returns) library.add(EXCLUDED_MIDDLE);
      return { own, terms, tree: treeOf(place), claim: state(script, ranges, own, terms) };
    });
    const proofs = parts.map(({ own, terms, tree }) =>
      new RunWriter(shared, ranges, stated, own.pattern).write(tree, terms),
    );
    const recursive = group.some((place) => needs(place).some((other) => group.includes(other)));
    const heads = parts.map(({ own, claim }) => `${own.name} :\n  ${claim}`);
    if (parts.length > 1) script.add(`CoFixpoint ${heads.join("\nwith ")}.`, "Proof.");
    else
      script.add(
        `Lemma ${heads.join("")}.`,
        "Proof.",
        ...(recursive ? [`  cofix ${parts[0]?.own.name}.`] : []),
      );
    for (const lines of proofs) script.add((parts.length > 1 ? ["{", ...lines, "}"] : lines).join("\n"));
    script.add("Qed.", "");
  }
  const { goal, start } = forest;
  const own: Pattern = {
    judgment: goal.judgment,
    terms: goal.inputs,
    holes: [],
    facts: [],
    results: [],
    fails: false,
  };
  const terms = ranges.writer();
  const steps = new OpenSteps(shared, terms, new Map());
  const [{ program }, rule] = [certificate, item(entry.rules, 0)];
  const bindings = new Map([[theory.definition.program.name, program]]);
  steps.diverge([
    {
      goal: { judgment: entry, inputs: [program] },
      rule,
      bindings,
      premises: [],
      premise: item(rule.premises, 0),
    },
  ]);
  const lines = new RunWriter(shared, ranges, stated, own).write(start, terms);
  return ["", ...steps.lines.map((line) => `  ${line}`), ...lines, ""].join("\n");
}
