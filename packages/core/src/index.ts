export { type Budget, defaultBudget, type Host, isLimitReached, type Limit, LimitReached } from "./budget.js";
export { ConflictingRules, isConflictingRules } from "./conflict.js";
export { decodeText, MAX_SOURCE_BYTES } from "./decode.js";
export type { Answers, Language, Printed, Samples, SavedTerms, TermTable } from "./language.js";
export type { Coverage, Law, LawResult, Suite, Trial, Witness } from "./law.js";
export { Meter } from "./meter.js";
export {
  type Answer,
  Diverges,
  type Evidence,
  GoesWrong,
  type Outcome,
  type Output,
  settle,
  type Verdict,
  withinLimits,
} from "./outcome.js";
export type { Analysis, Finding, Kind, Parts, Plugin, Prover, Semantics, Transformation } from "./plugin.js";
export type { Checked, Json, Notation, Proof, Statement } from "./proof.js";
export type {
  Drawing,
  DrawnStep,
  Exhibit,
  Layout,
  Presentation,
  ProofSystem,
  Reference,
  Renderer,
  Search,
} from "./proof-system.js";
export { Random } from "./random.js";
export { type CallView, RecurrenceWatch } from "./recurrence.js";
export { Call, type CallObserver, type Recursion, recurse } from "./recursion.js";
export { isRefusal, Refusal } from "./refusal.js";
export { createRegistry, type Registry, RegistryError } from "./registry.js";
export { searchForVerdict } from "./search.js";
export {
  describeAt,
  isLineBreak,
  type Location,
  locate,
  printable,
  ReadError,
  type Source,
} from "./source.js";
export { kinds } from "./validate.js";
