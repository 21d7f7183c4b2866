export { contradiction, departure } from "./agreement.js";
export { type Bench, type BenchOptions, createBench, meterOf, PluginFailure } from "./bench.js";
export {
  type CompareOptions,
  type Comparison,
  compare,
  describeAgreement,
  type Progress,
  type Result,
} from "./compare.js";
export { type Attempt, byPriority, type Decision, decide, run, runWithProvers } from "./decide.js";
export {
  counted,
  culpritOf,
  describeOutcome,
  describeStatement,
  grouped,
  summariseOutcome,
} from "./describe.js";
export { type Document, documentsIn, versionFault } from "./documents.js";
export { type Failure, guarded, messageOf, runGuarded } from "./guard.js";
export { type Pipeline, type PipelineResult, pipeline, transform } from "./pipeline.js";
export {
  exhibit,
  type Proved,
  type ProveOptions,
  prove,
  type RenderOptions,
  render,
  type Unproved,
} from "./prove.js";
export { MAX_PROOF_BYTES, saveProof } from "./save-proof.js";
export { describeTraces, type TraceAgreement, trace } from "./traces.js";
export { rulesIn, type Verification, verify, verifyDocument } from "./verify.js";
