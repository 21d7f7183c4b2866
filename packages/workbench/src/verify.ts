import { type Checked, printable, ReadError } from "@coeval/core";
import type { Bench } from "./bench.js";
import { type Document, documentsIn } from "./documents.js";
import { checkProof } from "./prove.js";
import { PROOF_VERSIONS } from "./save-proof.js";

/** `undecided` marks a proof that a limit kept from being checked. In a file of several, one that fails has its `line`. */
export type Verification<P> = Checked<P> & {
  readonly system?: string;
  readonly undecided?: boolean;
  readonly line?: number;
};

const LONGEST_CAUSE = 400;

function rejection<P>(error: unknown): Verification<P> {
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

async function verifyOn<P>(bench: Bench<P>, json: unknown): Promise<Verification<P>> {
  try {
    const { loadProof } = await import("./load-proof.js");
    const { system, data } = await loadProof(bench, json);
    const checked = checkProof(bench, bench.registry.get("proofSystems", system), data);
    return "found" in checked
      ? { valid: false, cause: checked.why, system, undecided: true }
      : { ...checked, system };
  } catch (error) {
    return rejection(error);
  }
}

/** The file's own text gets into a cause, so a cause is made one short, printable line. */
function tidy<P>(verification: Verification<P>): Verification<P> {
  if (verification.valid) return verification;
  const line = (text: string): string => printable(text.slice(0, LONGEST_CAUSE).replace(/\s+/g, " "));
  return {
    ...verification,
    cause: line(verification.cause),
    step: verification.step && line(verification.step),
  };
}

/** Checks one saved proof. It is rejected unless it is about the bench's language. */
export async function verifyDocument<P>(
  bench: Bench<P>,
  { line, ...document }: Document,
): Promise<Verification<P>> {
  const result = "json" in document ? await verifyOn(bench, document.json) : rejection<P>(document.fault);
  return tidy(result.valid || line === undefined ? result : { ...result, line });
}

/** Checks each saved proof in a text, with no search. */
export async function verify<P>(bench: Bench<P>, text: string): Promise<readonly Verification<P>[]> {
  const results: Verification<P>[] = [];
  for (const document of documentsIn(text)) results.push(await verifyDocument(bench, document));
  return results;
}

/** The text of the rules that a saved proof carries, from which its language can be built again. */
export function rulesIn(document: Document): string | undefined {
  const { version, language }: Record<string, unknown> = Object("json" in document && document.json);
  const { rules }: Record<string, unknown> = Object(language);
  return version === PROOF_VERSIONS.withRules && typeof rules === "string" ? rules : undefined;
}
