import { type Meter, withinLimits } from "@coeval/core";
import { Bindings } from "../engine/apply.js";
import { Conflict, type Engine, fateOf, type Solution } from "../engine/engine.js";
import type { Claim, LawStatement } from "../model/definition.js";
import { type Goal, GoalMap } from "../terms/goal.js";
import { item, type Term } from "../terms/term.js";

/** What became of one premise or claim. */
export interface Finding {
  readonly claim: Claim;
  /** Nothing if a limit was reached. */
  readonly holds: boolean | undefined;
  /** The values from before it was tried. */
  readonly bindings: Bindings;
  readonly goal?: Goal;
  readonly solution?: Solution;
}

export type Judged =
  | {
      readonly result: "held" | "vacuous" | "undecided" | "fails";
      readonly premises: readonly Finding[];
      readonly claims: readonly Finding[];
    }
  | { readonly result: "conflict"; readonly conflict: Conflict };

/** A new meter for each goal. A claim may need many more goals than its premises did. */
export type Meters = (part: "premise" | "claim") => Meter;

/** Runs a law forwards on values for its inputs. It fails only if every premise holds and every claim is false. */
export function judge(engine: Engine, law: LawStatement, terms: readonly Term[], meters: Meters): Judged {
  const { grammar } = engine.definition;
  const solved = new GoalMap<{ readonly solution?: Solution }>();
  let values = new Map(law.inputs.map(({ name }, place) => [name, item(terms, place)]));

  const find = (claim: Claim, part: "premise" | "claim"): Finding => {
    const meter = meters(part);
    const [bindings, after] = [new Bindings(grammar, meter, values), new Bindings(grammar, meter, values)];
    const decide = (): Omit<Finding, "claim" | "bindings"> => {
      if (claim.kind === "emit") return { holds: after.build(claim.value) !== undefined };
      if (claim.kind === "match" || claim.kind === "test") return { holds: after.holds(claim) };
      const { judgment, inputs: patterns, outputs } = claim.kind === "diverges" ? claim.instance : claim;
      const inputs = after.buildAll(patterns);
      if (!inputs) return { holds: false };
      const goal = { judgment, inputs };
      const known = solved.get(goal) ?? {
        solution: withinLimits(
          () => engine.solve(goal, meter),
          () => undefined,
        ),
      };
      solved.set(goal, known);
      const { solution } = known;
      if (!solution) return { holds: undefined, goal };
      const fate = fateOf(solution);
      const holds =
        claim.kind === "diverges"
          ? fate === "diverges"
          : typeof fate !== "string" && after.matchAll(outputs, fate);
      return { holds, goal, solution };
    };
    const finding = withinLimits(decide, () => ({ holds: undefined }));
    if (part === "premise") values = after.values;
    return { claim, bindings, ...finding };
  };

  const [premises, claims]: [Finding[], Finding[]] = [[], []];
  try {
    for (const premise of law.premises) {
      const finding = find(premise, "premise");
      premises.push(finding);
      if (!finding.holds)
        return { result: finding.holds === false ? "vacuous" : "undecided", premises, claims };
    }
    for (const claim of law.claims) {
      const finding = find(claim, "claim");
      claims.push(finding);
      if (finding.holds) return { result: "held", premises, claims };
    }
  } catch (thrown) {
    if (thrown instanceof Conflict) return { result: "conflict", conflict: thrown };
    throw thrown;
  }
  return { result: claims.every(({ holds }) => holds === false) ? "fails" : "undecided", premises, claims };
}
