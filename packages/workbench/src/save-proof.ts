import { Refusal } from "@coeval/core";
import type { Bench } from "./bench.js";
import { guarded } from "./guard.js";
import type { Proved } from "./prove.js";

export const PROOF_FORMAT = "coeval-proof";
/** Version 2 adds the `language` field. A proof that needs none stays in version 1, which every release reads. */
export const PROOF_VERSIONS = { plain: 1, withRules: 2 } as const;
/** Engines cannot hold a much longer string. */
export const MAX_PROOF_BYTES = 480 * 2 ** 20;

/** The proof as one line of JSON, in the format that docs/proofs.md describes. */
export function saveProof<P>(
  { language, registry }: Bench<P>,
  { proof: { system, data } }: Proved<P>,
): string {
  const tooLarge = (): never => {
    throw new Refusal(
      `the ${system} proof is too large to save; the limit is ${MAX_PROOF_BYTES / 2 ** 20} MB`,
    );
  };
  const { name, rules } = language;
  const table = language.saveTerms();
  const saver = registry.get("proofSystems", system);
  const proof = guarded(
    `proof system "${system}"`,
    () => saver.save(data, (term) => table.refer(term)),
    tooLarge,
  );
  try {
    return JSON.stringify({
      format: PROOF_FORMAT,
      version: rules === undefined ? PROOF_VERSIONS.plain : PROOF_VERSIONS.withRules,
      language: rules === undefined ? undefined : { name, rules },
      system,
      terms: table.entries,
      proof,
    });
  } catch (error) {
    if (error instanceof RangeError) return tooLarge();
    throw error;
  }
}
