/**
 * Two rules of a language give different answers for one goal. The definition is at fault, so no other semantics
 * is tried in its place. The message is meant for the user, and may have several lines.
 */
export class ConflictingRules extends Error {
  readonly _tag = "ConflictingRules";
  override readonly name = "ConflictingRules";
}

/** By name: a plugin may bring its own copy of this package. */
export const isConflictingRules = (error: unknown): error is ConflictingRules =>
  error instanceof Error && error.name === "ConflictingRules";
