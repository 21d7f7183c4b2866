import type { Drawing, Json, Meter, Notation, ProofSystem, Reference, Statement } from "@coeval/core";
import { checkDerivation } from "./check.js";
import { type Derivation, inferenceAt, type Rule } from "./derivation.js";

export interface Encoder<J> {
  judgment(judgment: J): Json;
  /** Whatever the judgments share. It is called after the last of them. */
  tables?(): Json;
}

/** Given the file's tables, returns the reader of one judgment. Either may throw. */
export type Decoder<P, J> = (resolve: (reference: Reference) => P, tables: unknown) => (json: unknown) => J;

/** A family of judgments `J` about programs `P`. */
export interface Calculus<P, J> extends Pick<ProofSystem<P, Derivation<J>>, "name" | "subject" | "find"> {
  /** Called once for each check, so the rules may share a cache. */
  rules(meter?: Meter): readonly Rule<J>[];
  /** What a derivation of this judgment proves, or why it cannot be the root. */
  statement(root: J, meter: Meter): Statement<P> | string;
  /** Called once for each drawing. */
  show(notation: Notation<P>): (judgment: J) => string;
  explain?(derivation: Derivation<J>, notation: Notation<P>): string[];
  encoder(refer: (program: P) => Reference): Encoder<J>;
  decoder(): Promise<Decoder<P, J>>;
}

function drawTree<J>(
  derivation: Derivation<J>,
  rules: readonly Rule<J>[],
  show: (judgment: J) => string,
): Drawing["tree"] {
  const byName = new Map(rules.map((rule) => [rule.name, rule]));
  return {
    root: derivation.root,
    size: derivation.steps.length,
    step(place) {
      const { rule: name, conclusion, premises } = inferenceAt(derivation, place);
      const rule = byName.get(name);
      const line = rule?.failure ? "missing" : rule?.coinductive ? "double" : "single";
      return { rule: rule?.label ?? name, line, conclusion: show(conclusion), premises };
    },
  };
}

/** The proof system whose proofs are derivations by these rules. */
export const derivationSystem = <P, J>(calculus: Calculus<P, J>): ProofSystem<P, Derivation<J>> => ({
  name: calculus.name,
  subject: calculus.subject,
  find: calculus.find,
  check(derivation, meter) {
    const validity = checkDerivation(calculus.rules(meter), derivation, meter);
    if (!validity.valid) return validity;
    const statement = calculus.statement(validity.conclusion, meter);
    if (typeof statement !== "string") return { valid: true, statement };
    return {
      valid: false,
      step: derivation.steps[derivation.root]?.id ?? String(derivation.root),
      cause: statement,
    };
  },
  draw: (derivation, notation) => ({
    explanation: calculus.explain?.(derivation, notation) ?? [],
    tree: drawTree(derivation, calculus.rules(), calculus.show(notation)),
  }),
  save({ root, steps }, refer) {
    const encoder = calculus.encoder(refer);
    const saved = steps.map((step, id): Json => {
      if ("sameAs" in step) return { id, sameAs: step.sameAs };
      return { id, rule: step.rule, conclusion: encoder.judgment(step.conclusion), premises: step.premises };
    });
    return { root, steps: saved, ...(encoder.tables && { tables: encoder.tables() }) };
  },
  async load(json, resolve) {
    const [{ loadDerivation }, decoder] = await Promise.all([import("./saved.js"), calculus.decoder()]);
    return loadDerivation(json, (tables) => decoder(resolve, tables));
  },
});
