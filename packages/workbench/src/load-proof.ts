import * as Schema from "effect/Schema";
import type { Bench } from "./bench.js";
import { versionFault } from "./documents.js";
import { PROOF_FORMAT, PROOF_VERSION } from "./save-proof.js";

const decodeFile = Schema.decodeUnknownSync(
  Schema.Struct({
    format: Schema.String,
    version: Schema.Int,
    system: Schema.String,
    definitions: Schema.optionalKey(Schema.Unknown),
    terms: Schema.optionalKey(Schema.Unknown),
    proof: Schema.Unknown,
  }),
  { onExcessProperty: "error" },
);

/** Rejects with an error that names the cause, and that has a `step` if one is to blame. */
export async function loadProof<P>(
  { language, registry }: Bench<P>,
  json: unknown,
): Promise<{ system: string; data: unknown }> {
  const { format, version }: { format?: unknown; version?: unknown } =
    typeof json === "object" ? { ...json } : {};
  if (format !== PROOF_FORMAT) throw new Error(`it is not a Coeval proof: "format" is not "${PROOF_FORMAT}"`);
  if (version !== PROOF_VERSION)
    throw new Error(
      versionFault(version, PROOF_VERSION) ??
        `its format version is ${JSON.stringify(version)}, and this release reads version ${PROOF_VERSION}`,
    );
  const file = decodeFile(json);
  const loader = registry.get("proofSystems", file.system);
  return { system: file.system, data: await loader.load(file.proof, await language.loadTerms(file)) };
}
