import type { Checked } from "@coeval/core";
import { printable, ReadError, type Term } from "@coeval/syntax";
import * as Effect from "effect/Effect";
import { documentsIn } from "./documents.js";
import { checkOn } from "./prove.js";
import { type Bench, Workbench } from "./workbench.js";

/** `undecided` marks a proof that a limit kept from being checked. */
export type Verification = Checked<Term> & { readonly system?: string; readonly undecided?: boolean };

const LONGEST_CAUSE = 400;

function rejection(error: unknown): Verification {
  const message =
    error instanceof ReadError
      ? `a term cannot be read: ${error.problem}`
      : error instanceof Error
        ? error.message
        : String(error);
  const step =
    typeof error === "object" && error !== null && "step" in error ? String(error.step) : undefined;
  return { valid: false, step, cause: message };
}

async function verifyOn(bench: Bench, json: unknown): Promise<Verification> {
  try {
    const { loadProof } = await import("./load-proof.js");
    const { system, data } = await loadProof(json, bench.registry);
    const checked = checkOn(bench, bench.registry.get("proofSystems", system), data);
    return "found" in checked
      ? { valid: false, cause: checked.why, system, undecided: true }
      : { ...checked, system };
  } catch (error) {
    return rejection(error);
  }
}

/** The file's own text gets into a cause, so a cause is made one short, printable line. */
function tidy(verification: Verification): Verification {
  if (verification.valid) return verification;
  const line = (text: string): string => printable(text.slice(0, LONGEST_CAUSE).replace(/\s+/g, " "));
  return {
    ...verification,
    cause: line(verification.cause),
    step: verification.step && line(verification.step),
  };
}

/** Checks each saved proof in a text, with no search. */
export const verify = (text: string): Effect.Effect<readonly Verification[], never, Workbench> =>
  Workbench.use((bench) =>
    Effect.promise(async () => {
      const results: Verification[] = [];
      try {
        for (const json of documentsIn(text)) results.push(await verifyOn(bench, json));
      } catch (error) {
        results.push(rejection(error));
      }
      return results.map(tidy);
    }),
  );
