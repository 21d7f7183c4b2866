import type { Language } from "@coeval/core";
import * as Schema from "effect/Schema";
import type { Bench } from "./bench.js";
import { versionFault } from "./documents.js";
import { PROOF_FORMAT, PROOF_VERSIONS } from "./save-proof.js";

const decodeFile = Schema.decodeUnknownSync(
  Schema.Struct({
    format: Schema.String,
    version: Schema.Int,
    language: Schema.optionalKey(Schema.Struct({ name: Schema.String, rules: Schema.String })),
    system: Schema.String,
    definitions: Schema.optionalKey(Schema.Unknown),
    terms: Schema.optionalKey(Schema.Unknown),
    proof: Schema.Unknown,
  }),
  { onExcessProperty: "error" },
);

/** Why a proof that carries these rules, or none, is not about this language. */
function languageFault<P>(
  language: Language<P>,
  saved?: { name: string; rules: string },
): string | undefined {
  const own = language.rules === undefined ? `the ${language.name}` : `the language ${language.name}`;
  if (saved === undefined)
    return language.rules === undefined ? undefined : `it carries no rules, and so is not about ${own}`;
  if (language.rules === undefined || saved.name !== language.name)
    return `it is about other rules, those of a language named ${saved.name}, and not about ${own}`;
  return saved.rules === language.rules || language.isDefinedBy?.(saved.rules)
    ? undefined
    : `it is about other rules than those of ${own}, though they have the same name`;
}

/** Rejects with an error that names the cause, and that has a `step` if one is to blame. */
export async function loadProof<P>(
  { language, registry }: Bench<P>,
  json: unknown,
): Promise<{ system: string; data: unknown }> {
  const { format, version }: { format?: unknown; version?: unknown } =
    typeof json === "object" ? { ...json } : {};
  if (format !== PROOF_FORMAT) throw new Error(`it is not a Coeval proof: "format" is not "${PROOF_FORMAT}"`);
  const { plain, withRules } = PROOF_VERSIONS;
  if (version !== plain && version !== withRules)
    throw new Error(
      versionFault(version, withRules) ??
        `its format version is ${JSON.stringify(version)}, and this release reads versions ${plain} and ${withRules}`,
    );
  const file = decodeFile(json);
  if ((version === withRules) !== (file.language !== undefined))
    throw new Error(
      `its format version is ${version}, so it must ${file.language ? "not " : ""}have a "language"`,
    );
  const fault = languageFault(language, file.language);
  if (fault) throw new Error(fault);
  const loader = registry.get("proofSystems", file.system);
  return { system: file.system, data: await loader.load(file.proof, await language.loadTerms(file)) };
}
